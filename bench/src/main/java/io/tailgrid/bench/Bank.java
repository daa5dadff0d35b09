package io.tailgrid.bench;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.LocalGrid;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.model.RiskModel;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.table.DatedShape;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import io.tailgrid.jobs.table.Tables;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.SparkConf;

/** A run's inputs, compiled as the {@code var} job compiles them. */
record Bank(ValuationPlan plan, ShockDistribution distribution, List<Confidence> confidences) {
  static final Confidence LEVEL = Confidence.of("0.99");

  static Bank load(Path config) {
    VarSettings settings = settingsOf(config);
    InputSettings where = settings.run().inputs();
    RiskInputs inputs = RiskInputs.load(tables(settings), where, settings.needs(), finding -> {});
    return new Bank(
        inputs.plan(where.currency(), finding -> {}),
        new RiskModel(inputs.evidence(), settings.spec(), RiskModel.IN_THIS_THREAD, finding -> {})
            .distribution(),
        settings.spec().confidences());
  }

  private static VarSettings settingsOf(Path config) {
    return VarSettings.of(
        Settings.load(
            new Storage(new SparkConf()),
            new Credentials(warning -> {}),
            Optional.of(config.toString()),
            List.of("methods=monte-carlo")));
  }

  private static Tables tables(VarSettings settings) {
    return new Tables(
        new Storage(new SparkConf()),
        Optional.empty(),
        settings.run().inputs().reading(),
        finding -> {});
  }

  /** Makes a generated bank fit for peers, which read no Parquet and know no defaults. */
  static Path readyForPeers(Path config) {
    try {
      writeCsvHistory(config);
      return Files.writeString(
          config,
          """
          currency = USD
          methods = ["historical", "monte-carlo"]
          confidence = [0.975, 0.99]
          """,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeCsvHistory(Path config) throws IOException {
    VarSettings settings = settingsOf(config);
    Table history =
        tables(settings)
            .open(settings.run().inputs().market().get(0).table(), new DatedShape(Optional.empty()))
            .get(0);
    List<Integer> columns = IntStream.range(0, history.header().names().size()).boxed().toList();
    StringBuilder text = new StringBuilder(String.join(",", history.header().names())).append('\n');
    history.read(
        Selection.all(columns),
        new Problems(),
        row ->
            text.append(
                columns.stream()
                    .map(row::cell)
                    .map(Cells::text)
                    .collect(Collectors.joining(",", "", "\n"))));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(config.resolveSibling("market.csv.gz")))) {
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  LocalGrid grid(Revaluation revaluation, ScenarioSource source) {
    return new LocalGrid(new Simulation(revaluation, source, 1), KernelChoice.VECTOR.load());
  }
}
