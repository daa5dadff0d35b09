package io.tailgrid.jobs.config;

import java.time.LocalDate;
import org.apache.hadoop.fs.Path;

/**
 * The settings of the {@code generate} job.
 *
 * @param to the folder to write in
 * @param days of history, on weekdays up to the as-of date
 */
public record GenerateSettings(
    Path to, long seed, LocalDate asOf, int days, int trades, int shares, int books) {

  public static GenerateSettings of(Settings settings) {
    return settings.checked(GenerateSettings::read);
  }

  static GenerateSettings read(Settings settings) {
    int trades = settings.get("generate.trades", ValueType.whole(1, 100_000_000), 20_000);
    return new GenerateSettings(
        settings.get(
            "generate.to", ValueType.PATH, new Path(VarSettings.output(settings), "generated")),
        settings.get("generate.seed", ValueType.SEED, 1L),
        settings.get("as-of", ValueType.DATE, LocalDate.of(2025, 12, 31)),
        settings.get("generate.days", ValueType.whole(101, 20_000), 1000),
        trades,
        settings.get("generate.shares", ValueType.whole(1, 20_000), Math.min(425, 5 + trades / 40)),
        settings.get(
            "generate.books", ValueType.whole(1, 100_000), Math.min(100, 9 + trades / 200)));
  }
}
