package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.GenerateSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.lake.ParquetFile;
import io.tailgrid.jobs.lake.TableSchema;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.synthetic.SyntheticBank;
import io.tailgrid.jobs.synthetic.SyntheticMarket;
import io.tailgrid.jobs.synthetic.SyntheticSeries;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Makes a synthetic market and bank, with a config file that runs them. */
final class GenerateJob implements Job {
  private static final String MARKET = "market.parquet";
  private static final String FACTORS = "factors.csv";
  private static final String POSITIONS = "positions.csv";
  private static final String CONFIG = "run.conf";
  private static final String LABEL = "README.md";
  private static final List<String> FILES = List.of(MARKET, FACTORS, POSITIONS, LABEL, CONFIG);

  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    GenerateSettings settings = GenerateSettings.of(source);
    Path folder = settings.to();
    SyntheticMarket market = new SyntheticMarket(settings);
    try {
      FileSystem system = storage.fileSystem(folder);
      checkFree(system, folder, !source.onlyChecks());
      if (source.onlyChecks()) {
        new Workload(settings.asOf())
            .add("trades", settings.trades())
            .add("factors", market.series().size())
            .add("dates", settings.days())
            .print(terminal);
        return;
      }
      try {
        write(storage, settings, market);
      } catch (IOException | RuntimeException | FSError e) {
        // A bank cut short would run, and look whole.
        for (String name : FILES) {
          system.delete(new Path(folder, name), false);
        }
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write in " + Locations.display(folder), e);
    }
    terminal.result(
        "Wrote "
            + Words.count(settings.trades(), "synthetic trade")
            + " on "
            + Words.count(market.series().size(), "factor")
            + " to "
            + Locations.display(folder));
    terminal.result(
        "Measure them with: var --config " + Locations.display(new Path(folder, CONFIG)));
  }

  private static void checkFree(FileSystem system, Path folder, boolean makesIt) {
    try {
      for (String name : FILES) {
        if (system.exists(new Path(folder, name))) {
          throw new BadInputException(
              Locations.display(new Path(folder, name))
                  + " exists, and is never overwritten. Remove it, or set generate.to to another folder.");
        }
      }
      if (makesIt && !system.mkdirs(folder)) {
        throw new IOException("the folder cannot be made");
      }
    } catch (IOException e) {
      throw new BadInputException(
          "generate.to "
              + Locations.display(folder)
              + " cannot be written to: "
              + e.getMessage()
              + ". Set it to a folder that you may write in.");
    }
  }

  private static void write(Storage storage, GenerateSettings settings, SyntheticMarket market)
      throws IOException {
    Path folder = settings.to();
    TableSchema<Integer> wide =
        TableSchema.<Integer>named("synthetic_market").date("date", market.dates()::get);
    for (SyntheticSeries series : market.series()) {
      wide = wide.number(series.name(), day -> series.values()[day]);
    }
    ParquetFile.write(
        storage,
        new Path(folder, MARKET),
        wide,
        sink -> IntStream.range(0, settings.days()).forEach(sink::accept));
    storage.writeText(
        new Path(folder, FACTORS),
        SyntheticSeries.HEADER
            + market.series().stream().map(SyntheticSeries::line).collect(Collectors.joining()));
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                storage.create(new Path(folder, POSITIONS)), StandardCharsets.UTF_8))) {
      new SyntheticBank(settings, market).writeTo(out);
    }
    storage.writeText(
        new Path(folder, LABEL),
        String.format(
                Locale.ROOT,
                """
        # Synthetic data

        Nothing in this folder is a real price or a real trade. Tailgrid's `generate` job made it from
        these settings, and makes the same again from them:

            as-of = "%s"
            generate { seed = %d, days = %d, trades = %d, shares = %d, books = %d }

        Returns have fat tails, and a crisis starts on %s.
        """,
                settings.asOf(),
                settings.seed(),
                settings.days(),
                settings.trades(),
                settings.shares(),
                settings.books(),
                market.crisisStart())
            .replace("\r", ""));
    storage.writeText(
        new Path(folder, CONFIG),
        String.join(
            "\n",
            "name = synthetic",
            "market = " + MARKET,
            "factors = " + FACTORS,
            "positions = " + POSITIONS,
            "as-of = \"" + market.dates().get(settings.days() - 1) + "\"",
            "window = " + Math.min(500, settings.days() - 1),
            ""));
  }
}
