package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.Fingerprints;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run's row in {@code runs}, and its rows in {@code data_quality}.
 *
 * @param measured absent for a job that values no positions
 */
public record RunRecord(
    String name,
    String job,
    Instant startedAt,
    Instant finishedAt,
    Optional<Measured> measured,
    List<Finding> findings,
    Fingerprints fingerprints) {

  /**
   * What a run valued.
   *
   * @param kernel what the tasks ran on: vector, scalar or mixed
   * @param positions those measured, without the excluded ones
   */
  public record Measured(String currency, String kernel, int positions, int excluded) {}

  /** Rises when a table changes in a way that an older reader would misread. */
  static final int FORMAT_VERSION = 1;

  static final TableSchema<RunRecord> RUNS =
      TableSchema.<RunRecord>named("runs")
          .text("name", RunRecord::name)
          .text("job", RunRecord::job)
          .text("currency", run -> run.measured().map(Measured::currency).orElse(null))
          .instant("started_at", RunRecord::startedAt)
          .instant("finished_at", RunRecord::finishedAt)
          .text("version", run -> version())
          .integer("format_version", run -> FORMAT_VERSION)
          .text("kernel", run -> run.measured().map(Measured::kernel).orElse(null))
          .count("positions", run -> run.measured().map(Measured::positions).orElse(0))
          .count("excluded", run -> run.measured().map(Measured::excluded).orElse(0))
          .count("warnings", RunRecord::warnings)
          .text("market_fingerprint", run -> run.digestOf(Fingerprints.Input.MARKET))
          .text("positions_fingerprint", run -> run.digestOf(Fingerprints.Input.POSITIONS))
          .text("factors_fingerprint", run -> run.digestOf(Fingerprints.Input.FACTORS))
          .text("covariance_fingerprint", run -> run.digestOf(Fingerprints.Input.COVARIANCE))
          .text("supplied_fingerprint", run -> run.digestOf(Fingerprints.Input.SUPPLIED))
          .text("actual_pnl_fingerprint", run -> run.digestOf(Fingerprints.Input.ACTUAL_PNL))
          .text("books_fingerprint", run -> run.digestOf(Fingerprints.Input.BOOKS))
          .text("rules_fingerprint", run -> run.digestOf(Fingerprints.Input.RULES));

  static final TableSchema<Finding> DATA_QUALITY =
      TableSchema.<Finding>named("data_quality")
          .text("severity", finding -> Words.label(finding.severity()))
          .text("check_name", Finding::check)
          .text("subject", Finding::subject)
          .date("date", Finding::date)
          .text("message", Finding::message);

  private int warnings() {
    return (int)
        findings.stream().filter(finding -> finding.severity() == Finding.Severity.WARNING).count();
  }

  private @Nullable String digestOf(Fingerprints.Input input) {
    return fingerprints.digests().get(input);
  }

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
