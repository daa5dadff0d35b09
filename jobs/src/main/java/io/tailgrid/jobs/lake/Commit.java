package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Names;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.files.Locations;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;

/** A committed run, and its row in {@code runs}. */
public record Commit(Commits lake, LocalDate asOf, String runId, StoredRow row) {
  public String name() {
    return row.text("name");
  }

  public String job() {
    return row.text("job");
  }

  public boolean isNamed(String other) {
    return Names.fold(name()).equals(Names.fold(other));
  }

  /** Whether its amounts are in that currency, and in a format that this release knows. */
  public boolean isReadableIn(String currency) {
    return row.integer("format_version") <= RunRecord.FORMAT_VERSION
        && row.has("currency")
        && row.text("currency").equals(currency);
  }

  public Optional<String> fingerprintOf(Fingerprints.Input input) {
    return Optional.of(input.name().toLowerCase(Locale.ROOT) + "_fingerprint")
        .filter(row::has)
        .map(row::text);
  }

  /** Its {@code run.conf}. */
  public Path settings() {
    return new Path(folderOf(RunOutput.REPORTS), RunOutput.SETTINGS);
  }

  /** Empty if the file is gone, since the tables can be read without it. */
  String settingsText() {
    try (InputStream in = lake.storage().open(settings())) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (FileNotFoundException gone) {
      return "";
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + Locations.display(settings()), e);
    }
  }

  /** A table that it did not write has no rows. */
  void read(TableSchema<?> table, Consumer<StoredRow> rows) {
    lake.read(folderOf(table.name()), rows);
  }

  private Path folderOf(String table) {
    return new Path(lake.root(), table + "/" + RunOutput.partitionOf(asOf, runId));
  }
}
