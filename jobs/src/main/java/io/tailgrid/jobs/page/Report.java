package io.tailgrid.jobs.page;

import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Fold;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Page;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.report.Terminal;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** Puts a job's page between what every report starts and ends with. */
public final class Report {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Report() {}

  /** The headline starts in lower case, and the settings are the text of {@code run.conf}. */
  public static String html(
      RunRecord run, String runId, String headline, String settings, JobPage page) {
    List<Block> blocks = new ArrayList<>(page.blocks(new Warnings(run.findings())));
    blocks.add(
        Section.full(
            "Inputs and settings",
            Listing.of(
                "fingerprints",
                List.of("Input", "Fingerprint"),
                new TreeMap<>(run.fingerprints().digests())
                    .entrySet().stream()
                        .map(
                            input ->
                                List.of(
                                    Cell.of(Words.label(input.getKey())),
                                    Cell.of(input.getValue())))),
            new Remark(
                "Equal fingerprints mean equal inputs. The run.conf beside this file repeats the run."),
            new Fold(
                "Every setting",
                List.of(
                    Listing.of(
                        "settings",
                        List.of("Setting", "Value"),
                        settings
                            .lines()
                            .map(
                                line ->
                                    Arrays.stream(line.split(" = ", 2))
                                        .map(Cell::of)
                                        .toList()))))));
    int excluded = run.measured().map(RunRecord.Measured::excluded).orElse(0);
    return new Page(
            Terminal.printable(run.name()),
            page.title(),
            headline.substring(0, 1).toUpperCase(Locale.ROOT)
                + headline.substring(1)
                + "."
                + (excluded > 0 ? " Left out: " + Words.count(excluded, "bad position") + "." : ""),
            blocks,
            "Run "
                + runId
                + ", finished "
                + TIME.format(run.finishedAt())
                + ". Tailgrid "
                + RunRecord.version()
                + ".")
        .html();
  }
}
