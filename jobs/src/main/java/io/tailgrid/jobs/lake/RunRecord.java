package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.input.RiskInputs;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;

/**
 * A run's row in {@code runs}.
 *
 * @param positions those measured, without the excluded ones
 * @param kernel what the tasks ran on: vector, scalar or mixed
 */
public record RunRecord(
    String name,
    String job,
    String currency,
    Instant startedAt,
    Instant finishedAt,
    String kernel,
    int positions,
    int excluded,
    int warnings,
    RiskInputs.Fingerprints fingerprints) {

  /** Rises when a table changes in a way that an older reader would misread. */
  private static final int FORMAT_VERSION = 1;

  static final TableSchema<RunRecord> RUNS =
      TableSchema.<RunRecord>named("runs")
          .text("name", RunRecord::name)
          .text("job", RunRecord::job)
          .text("currency", RunRecord::currency)
          .instant("started_at", RunRecord::startedAt)
          .instant("finished_at", RunRecord::finishedAt)
          .text("version", run -> version())
          .integer("format_version", run -> FORMAT_VERSION)
          .text("kernel", RunRecord::kernel)
          .count("positions", RunRecord::positions)
          .count("excluded", RunRecord::excluded)
          .count("warnings", RunRecord::warnings)
          .text("market_fingerprint", run -> run.fingerprints().market())
          .text("positions_fingerprint", run -> run.fingerprints().positions())
          .text("factors_fingerprint", run -> run.fingerprints().factors().orElse(null))
          .text("covariance_fingerprint", run -> run.fingerprints().covariance().orElse(null));

  static final TableSchema<Finding> DATA_QUALITY =
      TableSchema.<Finding>named("data_quality")
          .text("severity", finding -> Words.label(finding.severity()))
          .text("check_name", Finding::check)
          .text("subject", Finding::subject)
          .date("date", Finding::date)
          .text("message", Finding::message);

  /** Of this build. */
  public static String version() {
    try (InputStream in =
        Objects.requireNonNull(RunRecord.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
