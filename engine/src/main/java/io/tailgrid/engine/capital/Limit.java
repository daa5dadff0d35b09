package io.tailgrid.engine.capital;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.model.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one figure of a book is held against.
 *
 * @param bound null where the book has only an income
 */
public record Limit(
    Figure figure, int node, Measure measure, @Nullable Double bound, @Nullable Double income) {

  /** Which figure. */
  public enum Measure {
    VAR,
    ES
  }

  /** A limit, and the figure. */
  public record Use(Limit limit, double amount) {
    public boolean isBreach() {
      return limit.bound != null && amount > limit.bound;
    }

    public Optional<Double> utilisation() {
      return Optional.ofNullable(limit.bound)
          .filter(bound -> bound > 0)
          .map(bound -> amount / bound);
    }

    public Optional<Double> returnOnRisk() {
      return Optional.ofNullable(limit.income)
          .filter(any -> amount > 0)
          .map(income -> income / amount);
    }
  }

  /** Among a run's results, which hold its figure. */
  public Use useIn(Map<Method, List<Risk>> risks) {
    Risk.Node own =
        Objects.requireNonNull(risks.get(figure.method())).stream()
            .filter(risk -> risk.confidence().equals(figure.confidence()))
            .findFirst()
            .orElseThrow()
            .nodes()
            .get(node);
    return new Use(this, measure == Measure.VAR ? own.valueAtRisk() : own.expectedShortfall());
  }
}
