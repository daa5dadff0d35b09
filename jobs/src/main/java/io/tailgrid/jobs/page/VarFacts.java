package io.tailgrid.jobs.page;

import io.tailgrid.engine.attribution.Attribution;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.lake.EarlierRisk;
import io.tailgrid.jobs.report.VarResults;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that the report of a {@code var} run draws on.
 *
 * @param earlier the run that it is compared with
 */
public record VarFacts(
    ValuationPlan plan,
    VarResults results,
    List<Limit.Use> limits,
    Optional<EarlierRisk> earlier,
    Optional<Attribution> attribution) {
  BookTree books() {
    return plan.portfolio().books();
  }

  /** By method, and then from the highest confidence down. The first is the headline. */
  List<Figure> figures() {
    return results.risks().entrySet().stream()
        .flatMap(
            method ->
                method.getValue().stream()
                    .map(Risk::confidence)
                    .sorted(Comparator.comparing(Confidence::tail))
                    .map(level -> new Figure(method.getKey(), level)))
        .toList();
  }

  Risk risk(Figure figure) {
    return Objects.requireNonNull(results.risks().get(figure.method())).stream()
        .filter(risk -> risk.confidence().equals(figure.confidence()))
        .findFirst()
        .orElseThrow();
  }

  Risk.Node total(Figure figure) {
    return risk(figure).nodes().get(BookTree.ROOT);
  }

  /** Null if the earlier run lacks the figure. */
  @Nullable Double change(Figure figure, Limit.Measure measure, int node, double now) {
    return earlier
        .flatMap(run -> run.at(figure))
        .map(then -> now - then.of(measure, books().name(node)))
        .orElse(null);
  }

  Optional<Attribution> attributionOf(Figure figure) {
    return attribution.filter(parts -> parts.steps().containsKey(figure));
  }

  Money money() {
    return Money.like(figures().stream().mapToDouble(figure -> total(figure).valueAtRisk()));
  }
}
