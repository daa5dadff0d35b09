package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.report.Amounts;
import io.tailgrid.jobs.report.Terminal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How large a run would be, for {@code --check}. */
final class Workload {
  private final List<String> lines = new ArrayList<>();

  Workload(LocalDate asOf) {
    add("as of", asOf.toString());
  }

  static Workload of(ValuationPlan plan) {
    return new Workload(plan.market().asOf())
        .of(plan.portfolio())
        .add("used factors", plan.market().factors().size());
  }

  Workload of(Portfolio portfolio) {
    return add("positions", portfolio.positions().size())
        .add("books", portfolio.books().size() - 1L);
  }

  Workload add(String subject, long count) {
    return add(subject, Amounts.fixed((double) count, 0));
  }

  Workload add(String subject, String text) {
    lines.add(String.format(Locale.ROOT, "  %-16s%s", subject, text));
    return this;
  }

  /** Each method, with the scenarios of one measurement. */
  Workload by(RiskSpec spec, Optional<ScenarioStore> supplied) {
    for (Method method : spec.methods()) {
      add(
          Words.label(method),
          switch (method) {
            case PARAMETRIC, DELTA_GAMMA -> "closed form";
            case HISTORICAL -> Words.count(spec.window(), "scenario");
            case MONTE_CARLO ->
                (spec.monteCarlo().target().isPresent() ? "up to " : "")
                    + Words.count(spec.monteCarlo().scenarios(), "scenario");
            case SUPPLIED ->
                Words.count(supplied.map(store -> store.source().count()).orElse(0), "scenario");
          });
    }
    return this;
  }

  void print(Terminal terminal) {
    terminal.result("The settings and the data are sound. Nothing was run or written.");
    terminal.result("");
    lines.forEach(terminal::result);
  }
}
