package io.tailgrid.jobs.config;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * The settings of the {@code import} job.
 *
 * @param asOf the last date to take
 * @param to the history: a folder, or one file if its name ends in .parquet
 * @param output the root under which the run is recorded
 * @param earlier those of the run that is being repeated
 */
public record ImportSettings(
    String name,
    List<MarketSource> market,
    ReadSettings reading,
    Optional<LocalDate> asOf,
    Path to,
    OnConflict onConflict,
    Path output,
    Fingerprints earlier) {

  /** What becomes of a value that differs from the one that the history has. */
  public enum OnConflict {
    FAIL,
    KEEP
  }

  public static ImportSettings of(Settings settings) {
    return settings.checked(ImportSettings::read);
  }

  static ImportSettings read(Settings settings) {
    settings.require("import.to", "the folder of the history to write");
    Path to = VarSettings.destination(settings, "import.to", "market");
    Path output = VarSettings.output(settings);
    if ((output + "/").startsWith(to + "/")) {
      settings.reject(
          "import.to",
          "holds output, where runs are recorded. Give the history a folder of its own.");
    }
    return new ImportSettings(
        settings.runName("import"),
        Sources.market(settings),
        ReadSettings.read(settings),
        settings.optional("as-of", ValueType.DATE),
        to,
        settings.get("import.on-conflict", ValueType.choice(OnConflict.class), OnConflict.FAIL),
        output,
        Fingerprints.read(settings));
  }
}
