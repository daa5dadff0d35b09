package io.tailgrid.jobs.report;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Results go to standard output; progress, warnings and errors to standard error. */
public final class Terminal {
  /**
   * Control characters, and the marks that reorder text, which users' names must not smuggle in.
   */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");

  private static final Pattern BETWEEN_BREAKS = Pattern.compile("[^\\t\\r\\n]+");
  private static final int MOST_WARNINGS = 10;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;

  /** An interactive terminal gets a progress bar, and any other plain lines. */
  public Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  public static Terminal ofProcess() {
    return new Terminal(
        new PrintStream(System.out, true, StandardCharsets.UTF_8),
        new PrintStream(System.err, true, StandardCharsets.UTF_8),
        "bar".equals(System.getenv("TAILGRID_PROGRESS")));
  }

  public void result(String line) {
    out.println(printable(line));
  }

  /** A result in which tabs and line breaks are data. */
  public void lines(String text) {
    out.println(
        BETWEEN_BREAKS
            .matcher(text)
            .replaceAll(part -> Matcher.quoteReplacement(printable(part.group()))));
  }

  public void note(String line) {
    err.println(printable(line));
  }

  public Progress progress(String step) {
    return new Progress(err, printable(step), interactive, System::nanoTime);
  }

  /** Names a step whose progress cannot be measured, for as long as it runs. */
  public <T> T during(String step, Supplier<T> work) {
    Progress progress = progress(step);
    try (progress) {
      return work.get();
    }
  }

  /** Shows the first few of each kind, so that one kind cannot crowd out the others. */
  public void warnings(List<Finding> findings) {
    Map<String, List<Finding>> byCheck =
        findings.stream()
            .filter(finding -> finding.severity() == Finding.Severity.WARNING)
            .collect(
                Collectors.groupingBy(Finding::check, LinkedHashMap::new, Collectors.toList()));
    int shown = Math.max(1, MOST_WARNINGS / Math.max(2, byCheck.size()));
    byCheck.forEach(
        (check, warnings) -> {
          warnings.stream().limit(shown).forEach(warning -> note("Warning: " + warning.message()));
          if (warnings.size() > shown) {
            note(
                "Warning: "
                    + (warnings.size() - shown)
                    + " more like that ("
                    + check
                    + ") are in the data_quality table.");
          }
        });
  }

  public void problems(BadInputException bad) {
    note("Found " + Words.count(bad.count(), "problem") + "; no results were written.");
    bad.problems().forEach(problem -> note("  " + problem));
    if (bad.count() > bad.problems().size()) {
      note("  ... and " + (bad.count() - bad.problems().size()) + " more.");
    }
  }

  /** With such characters spelt out as escapes. */
  public static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            match -> String.format(Locale.ROOT, "\\\\u%04x", (int) match.group().charAt(0)));
  }
}
