package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.KernelWarmUp;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.config.RunSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.SuppliedSettings;
import io.tailgrid.jobs.config.ValueType;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.input.ScenarioTable;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.page.JobPage;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.table.Tables;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What every job on a market history does around its own work: read, warn, commit and report. */
final class Run implements AutoCloseable {
  private final Instant startedAt = Instant.now();
  private final RunSettings settings;
  private final Settings source;
  private final Storage storage;
  private final Terminal terminal;
  private final Cluster cluster;
  private final Tables tables;
  private final Set<Finding> findings;
  private int shown;
  private @Nullable RunOutput output;
  private @Nullable Fingerprints fingerprints;
  private @Nullable String suppliedDigest;

  Run(RunSettings settings, Settings source, Storage storage, Terminal terminal) {
    this.settings = settings;
    this.source = source;
    this.storage = storage;
    this.terminal = terminal;
    this.findings = new LinkedHashSet<>(source.findings());
    this.cluster = new Cluster("tailgrid " + settings.job() + " " + settings.name(), terminal);
    this.tables =
        new Tables(storage, Optional.of(cluster), settings.inputs().reading(), findings::add);
  }

  /** A cluster's executors are not asked for until the inputs are known to be sound. */
  void startSparkIfLocal() {
    if (storage.driverRunsTasks() && !source.onlyChecks()) {
      cluster.startEarly();
      KernelWarmUp.start();
    }
  }

  Cluster cluster() {
    return cluster;
  }

  Tables tables() {
    return tables;
  }

  void note(Finding finding) {
    findings.add(finding);
  }

  <T> T read(Supplier<T> inputs) {
    return terminal.during("reading the inputs", inputs);
  }

  /** Has the executors read them, if there are any. */
  Optional<ScenarioStore> supplied(
      Optional<SuppliedSettings> given, ModelSettings model, Market market, Executors executors) {
    Optional<ScenarioStore> store =
        given.map(
            table ->
                new ScenarioTable(tables, table, market.factors())
                    .load(executors, model, this::note));
    suppliedDigest = store.map(ScenarioStore::fingerprint).orElse(null);
    return store;
  }

  /**
   * Once the inputs are read. If the job is only to check them, this reports on them, and it must
   * stop.
   */
  boolean stopsAt(Supplier<Workload> workload) {
    if (source.onlyChecks()) {
      RunOutput.checkPlace(storage, settings.output());
      showWarnings();
      workload.get().print(terminal);
    }
    return source.onlyChecks();
  }

  /** Once the inputs are read. */
  RunOutput begin(LocalDate asOf, Fingerprints others) {
    Fingerprints read =
        suppliedDigest == null ? others : others.with(Fingerprints.Input.SUPPLIED, suppliedDigest);
    source.resolve("as-of", ValueType.DATE, asOf);
    findings.addAll(read.changesSince(settings.earlier()));
    read.recordIn(source);
    showWarnings();
    fingerprints = read;
    output = new RunOutput(storage, settings.output(), asOf, startedAt);
    return output;
  }

  private void showWarnings() {
    terminal.warnings(findings.stream().skip(shown).toList());
    shown = findings.size();
  }

  RunRecord.Measured measured(String kernel, Portfolio portfolio, int excluded) {
    return new RunRecord.Measured(
        settings.inputs().currency(), kernel, portfolio.positions().size(), excluded);
  }

  /** Then prints the run's name, which the headline goes on from, and the summary. */
  void commit(
      Optional<RunRecord.Measured> measured,
      String headline,
      Consumer<Terminal> summary,
      JobPage page) {
    showWarnings();
    Publisher publisher = new Publisher(Objects.requireNonNull(output), source, terminal);
    publisher.commit(
        new RunRecord(
            settings.name(),
            settings.job(),
            startedAt,
            Instant.now(),
            measured,
            List.copyOf(findings),
            Objects.requireNonNull(fingerprints)),
        headline,
        page,
        () -> {});
    terminal.result(settings.name() + ", " + headline);
    measured
        .filter(counts -> counts.excluded() > 0)
        .ifPresent(
            counts ->
                terminal.result(
                    "Left out, and listed in data_quality: "
                        + Words.count(counts.excluded(), "bad position")));
    terminal.result("");
    summary.accept(terminal);
    publisher.printReceipt();
  }

  /** A warning from the work may be what explains its failure. */
  @Override
  public void close() {
    try (cluster) {
      if (output != null) {
        showWarnings();
        output.close();
      }
    }
  }
}
