package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.grid.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Opens the tables behind a path. A file's first bytes tell its format, and not its name. */
public final class Tables {
  private final Storage storage;
  private final Cluster cluster;
  private final Optional<ZoneId> zone;

  /** The formats that are read. */
  private enum Format {
    PARQUET,
    CSV,
    GZIPPED_CSV
  }

  /** The zone dates instants in Parquet files that name none. */
  public Tables(Storage storage, Cluster cluster, Optional<ZoneId> zone) {
    this.storage = storage;
    this.cluster = cluster;
    this.zone = zone;
  }

  /** Parquet files make one table; each CSV file is one of its own, with its own header. */
  List<Table> open(String setting, Path path) {
    InputFiles input = InputFiles.find(storage, setting, path);
    if (formatOf(input.files().get(0)) == Format.PARQUET) {
      return List.of(
          storage.isShared(path)
              ? new ParquetTable(storage, cluster.session(), input, zone)
              : new DriverParquetTable(storage, input, zone));
    }
    List<Table> tables = new ArrayList<>();
    for (Path file : input.files()) {
      Format format = formatOf(file);
      if (format == Format.PARQUET) {
        throw new BadInputException(
            setting
                + " "
                + Locations.display(path)
                + " holds both Parquet and other files. Name one kind with a glob, such as *.parquet.");
      }
      tables.add(
          new CsvTable(
              storage,
              file,
              input.nameOf(file),
              input.partitionOf(file),
              format == Format.GZIPPED_CSV));
    }
    return tables;
  }

  private Format formatOf(Path file) {
    String start;
    try (InputStream in = storage.open(file)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    } catch (IOException e) {
      throw new BadInputException(
          Locations.display(file)
              + " cannot be read: "
              + Failures.reason(e)
              + ". Check its permissions.");
    }
    return switch (start) {
      case "50415231" -> Format.PARQUET;
      case "504b0304", "d0cf11e0" ->
          throw new BadInputException(
              file.getName()
                  + " is a workbook or a zip file, which this version does not read. Save it as CSV in UTF-8.");
      default -> start.startsWith("1f8b") ? Format.GZIPPED_CSV : Format.CSV;
    };
  }
}
