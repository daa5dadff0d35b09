package io.tailgrid.jobs.lake;

import io.tailgrid.engine.backtest.ActualPnl;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.DailyVar;
import io.tailgrid.jobs.config.RunSettings;
import io.tailgrid.jobs.files.Storage;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the VaR that earlier runs of the same name have committed. */
public record CommittedVar(Storage storage, RunSettings run, Figure figure, int horizonDays) {
  /**
   * From the latest run as of a date that has it. The figure of a {@code var} run serves only where
   * it is plain: not stressed, and of one window.
   */
  public Optional<DailyVar> on(LocalDate date, boolean isStressed, boolean isPlain) {
    if (!run.isNamed()) {
      return Optional.empty();
    }
    return new Commits(storage, run.output())
        .on(date)
        .filter(
            commit -> commit.isNamed(run.name()) && commit.isReadableIn(run.inputs().currency()))
        .filter(commit -> commit.job().equals("capital") || (commit.job().equals("var") && isPlain))
        .map(commit -> figuresOf(commit, isStressed))
        .filter(day -> !day.byBook().isEmpty())
        .findFirst();
  }

  private DailyVar figuresOf(Commit commit, boolean isStressed) {
    boolean ofCapital = commit.job().equals("capital");
    Map<String, Double> byBook = new TreeMap<>();
    commit.read(
        ofCapital ? CapitalTables.HISTORY : RiskTables.RISK,
        row -> {
          if (row.isOf(figure, horizonDays)
              && (!ofCapital
                  || (row.date("date").equals(commit.asOf())
                      && row.text("measure").equals(DailyVar.measureOf(isStressed))))) {
            byBook.put(ActualPnl.keyOf(row.text("book")), row.number("var"));
          }
        });
    return new DailyVar(commit.asOf(), isStressed, byBook, commit.runId());
  }
}
