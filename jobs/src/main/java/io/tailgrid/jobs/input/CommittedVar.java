package io.tailgrid.jobs.input;

import io.tailgrid.engine.backtest.ActualPnl;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.DailyVar;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.RunSettings;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.table.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the VaR that earlier runs of the same name have committed. */
public record CommittedVar(
    Storage storage, Tables tables, RunSettings run, Figure figure, int horizonDays) {

  /**
   * From the latest run as of a date that has it. The figure of a {@code var} run serves only where
   * it is plain: not stressed, and of one window.
   */
  public Optional<DailyVar> on(LocalDate date, boolean isStressed, boolean isPlain) {
    if (!run.isNamed()) {
      return Optional.empty();
    }
    Path runs = new Path(run.output(), "runs/as_of=" + date);
    List<String> folders;
    try {
      FileSystem system = storage.fileSystem(runs);
      folders =
          system.exists(runs)
              ? Arrays.stream(system.listStatus(runs))
                  .map(found -> found.getPath().getName())
                  .filter(name -> name.startsWith("run_id="))
                  .toList()
              : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + Locations.display(runs), e);
    }
    return folders.stream()
        .map(folder -> "as_of=" + date + "/" + folder)
        .flatMap(partition -> commitOf(partition).stream())
        .sorted(Comparator.comparing(Commit::partition).reversed())
        .flatMap(commit -> figuresOf(commit, date, isStressed, isPlain).stream())
        .findFirst();
  }

  private record Commit(String partition, String job) {}

  private Optional<Commit> commitOf(String partition) {
    List<Commit> commits = new ArrayList<>();
    read(
        "runs",
        partition,
        List.of("name", "job", "currency"),
        row -> {
          if (row.text("name").equals(Names.fold(run.name()))
              && row.optionalText("currency").equals(Optional.of(run.inputs().currency()))) {
            commits.add(new Commit(partition, row.text("job")));
          }
        });
    return commits.stream().findFirst();
  }

  private Optional<DailyVar> figuresOf(
      Commit commit, LocalDate date, boolean isStressed, boolean isPlain) {
    boolean ofCapital = commit.job().equals("capital");
    Map<String, Double> byBook = new TreeMap<>();
    if (ofCapital || (commit.job().equals("var") && isPlain)) {
      List<String> columns =
          new ArrayList<>(List.of("book", "method", "confidence", "horizon_days", "var"));
      columns.addAll(ofCapital ? List.of("date", "measure") : List.of());
      read(
          ofCapital ? "capital_history" : "risk",
          commit.partition(),
          columns,
          row -> {
            if (row.text("method").equals(Words.label(figure.method()))
                && row.number("confidence") == figure.confidence().level().doubleValue()
                && row.number("horizon_days") == horizonDays
                && (!ofCapital
                    || (row.date("date").equals(date)
                        && row.text("measure").equals(DailyVar.measureOf(isStressed))))) {
              byBook.put(ActualPnl.keyOf(row.asWritten("book")), row.number("var"));
            }
          });
    }
    String runId = commit.partition().substring(commit.partition().lastIndexOf('=') + 1);
    return byBook.isEmpty()
        ? Optional.empty()
        : Optional.of(new DailyVar(date, isStressed, byBook, runId));
  }

  /** A run that is being committed has a folder without a file yet. */
  private void read(String table, String partition, List<String> columns, Consumer<Fields> rows) {
    Path folder = new Path(run.output(), table + "/" + partition);
    try {
      FileSystem system = storage.fileSystem(folder);
      if (!system.exists(folder)
          || Arrays.stream(system.listStatus(folder))
              .noneMatch(file -> file.getPath().getName().endsWith(".parquet"))) {
        return;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + Locations.display(folder), e);
    }
    Problems problems = new Problems();
    new Layout(
            "row",
            columns,
            List.of(),
            List.of("name", "job", "currency", "book", "method", "measure"),
            Set.of(),
            Map.of())
        .read(
            tables,
            TableSource.plain("output", folder),
            problems,
            (fields, origin) -> rows.accept(fields));
    problems.throwIfAny();
  }
}
