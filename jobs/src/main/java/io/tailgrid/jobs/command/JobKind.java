package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The jobs, and what {@code --help} says of each. */
enum JobKind {
  VAR(VarJob::new, "VaR, expected shortfall and contributions, by book and trade"),
  BACKTEST(BacktestJob::new, "each day's P&L against the VaR of the day before, with the tests"),
  COMPARE(CompareJob::new, "the methods side by side over several windows"),
  STRESS(
      StressJob::new, "P&L under given shocks and past crises, and the likeliest cause of a loss"),
  CAPITAL(CapitalJob::new, "standardised, internal-models, FRTB and economic capital"),
  OPTIMIZE(OptimizeJob::new, "the weights of least variance or least ES, and the trades to make"),
  VOLATILITY(VolatilityJob::new, "tests each factor's shocks, and fits ARMA and GARCH models"),
  QUERY(QueryJob::new, "runs SQL on the results, and prints a table, CSV or JSON"),
  IMPORT(ImportJob::new, "adds market files, cleaned, to one long Parquet history"),
  GENERATE(GenerateJob::new, "a synthetic market and bank of any size"),
  CLEAN(CleanJob::new, "lists and removes what killed runs have left");

  @SuppressWarnings("ImmutableEnumChecker")
  private final Supplier<Job> maker;

  private final String summary;

  JobKind(Supplier<Job> maker, String summary) {
    this.maker = maker;
    this.summary = summary;
  }

  static JobKind named(@Nullable String name) {
    List<String> names = Words.labels(JobKind.class);
    if (name == null || !names.contains(name)) {
      throw new BadInputException(
          (name == null
                  ? "No job is named."
                  : "This version has no job "
                      + Words.quoted(name)
                      + "."
                      + Words.suggestion(name, names))
              + " The jobs are "
              + names.stream().sorted().collect(Collectors.joining(", "))
              + "; see --help.");
    }
    return values()[names.indexOf(name)];
  }

  Job job() {
    return maker.get();
  }

  static String overview() {
    return page("overview")
        .replace(
            "JOBS\n",
            Arrays.stream(values())
                .map(
                    kind ->
                        String.format(Locale.ROOT, "  %-13s%s\n", Words.label(kind), kind.summary))
                .collect(Collectors.joining()))
        .replace("OPTIONS\n", page("options"));
  }

  String help() {
    return Words.label(this)
        + ": "
        + summary
        + "\n\n"
        + page(Words.label(this))
        + "\n"
        + page("options")
        + "\nEvery setting is in docs/settings.md.";
  }

  private static String page(String name) {
    try (InputStream in =
        Objects.requireNonNull(JobKind.class.getResourceAsStream(name + ".txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
