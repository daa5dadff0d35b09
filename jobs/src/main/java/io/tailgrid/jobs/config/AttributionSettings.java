package io.tailgrid.jobs.config;

import java.util.Optional;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;

/**
 * Which run a {@code var} run explains its change from.
 *
 * @param runId empty for the last one of the same name
 * @param lake the output root that holds it
 */
public record AttributionSettings(Optional<String> runId, Path lake) {
  public static final String SINCE = "attribution.since";
  private static final String PREVIOUS = "previous";
  private static final ValueType<String> RUN =
      new ValueType<>(
          PREVIOUS + ", or a run's id such as 20251231T220501Z-3fa9c1",
          (text, locate) ->
              Optional.of(text)
                  .filter(any -> text.matches(PREVIOUS + "|\\d{8}T\\d{6}Z-[0-9a-f]{6}")),
          text -> text);

  static Optional<AttributionSettings> read(Settings settings, Path output) {
    Optional<String> since = settings.optional(SINCE, RUN);
    Optional<Path> lake = settings.optional("attribution.lake", ValueType.PATH);
    return since.map(
        text ->
            new AttributionSettings(
                Optional.of(text).filter(Predicate.not(PREVIOUS::equals)), lake.orElse(output)));
  }

  /** So that {@code run.conf} repeats the run against the same one, into any output. */
  public void record(String foundId, Settings settings) {
    settings.resolve(SINCE, RUN, foundId);
    settings.resolve("attribution.lake", ValueType.PATH, lake);
  }
}
