package io.tailgrid.jobs.config;

import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * Which run a {@code var} run explains its change from.
 *
 * @param runId empty for the last one of the same name
 * @param skipsToday whether runs as of the same date are passed over
 * @param lake the output root that holds it
 */
public record AttributionSettings(Optional<String> runId, boolean skipsToday, Path lake) {
  public static final String SINCE = "attribution.since";
  private static final String PREVIOUS = "previous";
  private static final String PREVIOUS_DATE = "previous-date";
  private static final ValueType<String> RUN =
      new ValueType<>(
          PREVIOUS + ", " + PREVIOUS_DATE + ", or a run's id such as 20251231T220501Z-3fa9c1",
          (text, locate) ->
              Optional.of(text)
                  .filter(
                      any ->
                          text.matches(
                              PREVIOUS + "|" + PREVIOUS_DATE + "|\\d{8}T\\d{6}Z-[0-9a-f]{6}")),
          text -> text);

  static Optional<AttributionSettings> read(Settings settings, Path output) {
    Optional<String> since = settings.optional(SINCE, RUN);
    Optional<Path> lake = settings.optional("attribution.lake", ValueType.PATH);
    return since.map(
        text ->
            new AttributionSettings(
                Optional.of(text).filter(any -> !text.startsWith(PREVIOUS)),
                text.equals(PREVIOUS_DATE),
                lake.orElse(output)));
  }

  /** So that {@code run.conf} repeats the run against the same one, into any output. */
  public void record(String foundId, Settings settings) {
    settings.resolve(SINCE, RUN, foundId);
    settings.resolve("attribution.lake", ValueType.PATH, lake);
  }
}
