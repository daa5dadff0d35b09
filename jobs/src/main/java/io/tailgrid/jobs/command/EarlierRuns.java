package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.AttributionSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.lake.Commit;
import io.tailgrid.jobs.lake.Commits;
import io.tailgrid.jobs.lake.EarlierRisk;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Finds the run that a {@code var} run is compared with. */
record EarlierRuns(
    VarSettings settings, Settings source, Storage storage, Consumer<Finding> findings) {
  /** Each costs the opening of a file. */
  private static final int MOST_SEARCHED = 2000;

  /** Only a run that is asked for by its id must be there. */
  Optional<EarlierRisk> find(LocalDate asOf) {
    Optional<AttributionSettings> wanted = settings.attribution();
    Commits lake =
        new Commits(storage, wanted.map(AttributionSettings::lake).orElse(settings.run().output()));
    Optional<String> runId = wanted.flatMap(AttributionSettings::runId);
    if (runId.isPresent()) {
      return Optional.of(byId(lake, runId.get(), asOf));
    }
    try {
      // An ad hoc run is explained from the official one too.
      String official = wanted.isPresent() ? settings.run().officialName() : settings.run().name();
      Optional<Commit> last =
          lake.upTo(
                  wanted.filter(AttributionSettings::skipsToday).isPresent()
                      ? asOf.minusDays(1)
                      : asOf)
              .limit(MOST_SEARCHED)
              .filter(
                  commit ->
                      isComparable(commit)
                          && (commit.isNamed(settings.run().name()) || commit.isNamed(official)))
              .findFirst();
      if (wanted.isPresent() && last.isEmpty()) {
        findings.accept(
            Finding.warning(
                "no_attribution",
                AttributionSettings.SINCE,
                null,
                "No change is explained: "
                    + Locations.display(lake.root())
                    + " has no earlier var run named "
                    + Words.quoted(settings.run().name())
                    + " in "
                    + currency()
                    + "."));
      }
      return last.map(commit -> EarlierRisk.of(commit, settings.spec(), source.render()));
    } catch (BadInputException | UncheckedIOException e) {
      findings.accept(
          Finding.warning(
              "no_comparison",
              "output",
              null,
              "This run is compared with no earlier one. " + e.getMessage()));
      return Optional.empty();
    }
  }

  private String currency() {
    return settings.run().inputs().currency();
  }

  private boolean isComparable(Commit commit) {
    return commit.job().equals("var") && commit.isReadableIn(currency());
  }

  private EarlierRisk byId(Commits lake, String runId, LocalDate asOf) {
    Function<String, BadInputException> refusal =
        fault -> new BadInputException(AttributionSettings.SINCE + " is " + runId + ", " + fault);
    Commit commit =
        lake.find(runId)
            .orElseThrow(
                () ->
                    refusal.apply(
                        "and "
                            + Locations.display(lake.root())
                            + " has no such committed run. Take an id from its runs table, or set attribution.lake to the output that has it."));
    if (!isComparable(commit)) {
      throw refusal.apply(
          "which is no var run in " + currency() + " that this release can read. Name another.");
    }
    if (commit.asOf().isAfter(asOf)) {
      throw refusal.apply(
          "which is as of "
              + commit.asOf()
              + ", after this run's "
              + asOf
              + ". Name an earlier one.");
    }
    EarlierRisk earlier = EarlierRisk.of(commit, settings.spec(), source.render());
    if (earlier.standings().isEmpty()) {
      throw refusal.apply(
          "which has none of this run's methods at the same confidence and horizon. Name another, or measure what it did.");
    }
    return earlier;
  }
}
