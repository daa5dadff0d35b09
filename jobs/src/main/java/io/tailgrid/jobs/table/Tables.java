package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.jobs.config.ReadSettings;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.grid.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.fs.Path;

/** Opens the tables behind a path. A file's first bytes tell its format, and not its name. */
public final class Tables {
  private static final String PARQUET = "50415231";
  private static final String ZIP = "504b0304";
  private static final String OLD_OFFICE = "d0cf11e0";
  private static final String GZIP = "1f8b";

  private final Storage storage;
  private final Optional<Cluster> cluster;
  private final ReadSettings settings;
  private final Consumer<Finding> findings;

  /** Without a cluster, the driver reads everything. */
  public Tables(
      Storage storage,
      Optional<Cluster> cluster,
      ReadSettings settings,
      Consumer<Finding> findings) {
    this.storage = storage;
    this.cluster = cluster;
    this.settings = settings;
    // A table is read several times over.
    Set<Finding> reported = new HashSet<>();
    this.findings =
        finding -> {
          if (reported.add(finding)) {
            findings.accept(finding);
          }
        };
  }

  /** Takes findings about the tables, and passes each on once. */
  public Consumer<Finding> findings() {
    return findings;
  }

  /** Parquet files make one table; any other file is one of its own, with its own header. */
  public List<Table> open(TableSource source, Shape shape) {
    return open(source, shape, InputFiles.find(storage, source.setting(), source.path()));
  }

  /** As {@link #open}, but only the parts that Spark wrote in one folder make one table. */
  public List<Table> openApart(TableSource source, Shape shape) {
    return InputFiles.find(storage, source.setting(), source.path()).apart().stream()
        .flatMap(input -> open(source, shape, input).stream())
        .toList();
  }

  private List<Table> open(TableSource source, Shape shape, InputFiles input) {
    List<RowSource> sources = new ArrayList<>();
    if (startOf(input.files().get(0)).equals(PARQUET)) {
      sources.add(
          new ParquetRows(
              storage,
              input,
              settings.timeZone(),
              cluster.filter(any -> storage.isShared(source.path()))));
    } else {
      for (Path file : input.files()) {
        Map<String, String> partition = input.partitionOf(file);
        SheetChoice choice = new SheetChoice(source, shape, partition, findings);
        sources.add(
            new SheetRows(sample(file, input.nameOf(file), source, choice), partition, findings));
      }
    }
    return sources.stream()
        .map(rows -> new Table(rows, shape, source.notation(), settings, findings))
        .toList();
  }

  private Sample sample(Path file, String name, TableSource source, SheetChoice choice) {
    String start = startOf(file);
    if (start.equals(PARQUET)) {
      throw new BadInputException(
          source.setting()
              + " "
              + Locations.display(source.path())
              + " holds both Parquet and other files. Name one kind with a glob, such as *.parquet.");
    } else if (start.equals(OLD_OFFICE)) {
      throw new BadInputException(
          name
              + " is an xls workbook, or one with a password. Save it as xlsx without one, or as CSV.");
    }
    try {
      long size = storage.fileSystem(file).getFileStatus(file).getLen();
      Bytes bytes = () -> unpacked(file, name, start.startsWith(GZIP), size);
      if (start.equals(ZIP)) {
        Archive archive;
        try (InputStream in = storage.open(file)) {
          archive = new Archive(name, in, size);
        }
        if (archive.paths().contains(Workbook.MAIN_PART)) {
          return choice.among(new Workbook(archive));
        } else if (archive.paths().size() != 1) {
          throw new BadInputException(
              name
                  + " is a zip file, but neither an xlsx workbook nor a single table. Unpack it, or save it as xlsx or CSV.");
        }
        bytes = () -> archive.open(archive.paths().iterator().next());
      }
      return choice.among(
          TextFile.of(name, bytes, source.notation(), settings.notation(), findings));
    } catch (IOException e) {
      throw new BadInputException(
          name + " cannot be read: " + Failures.reason(e) + ". Check that the file is whole.");
    }
  }

  private MeteredStream unpacked(Path file, String name, boolean gzipped, long size)
      throws IOException {
    InputStream raw = storage.open(file);
    try {
      return gzipped
          ? new MeteredStream(new GZIPInputStream(raw, 1 << 16), name, Sizes.mostUnpacked(size))
          : new MeteredStream(raw, name, Long.MAX_VALUE);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** In hexadecimal. */
  private String startOf(Path file) {
    try (InputStream in = storage.open(file)) {
      return HexFormat.of().formatHex(in.readNBytes(4));
    } catch (IOException e) {
      throw new BadInputException(
          Locations.display(file)
              + " cannot be read: "
              + Failures.reason(e)
              + ". Check its permissions.");
    }
  }
}
