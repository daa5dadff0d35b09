package io.tailgrid.engine.model;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.measure.ErrorTarget;
import io.tailgrid.engine.measure.Sampling;
import io.tailgrid.engine.measure.TailFigures;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How scenarios are drawn.
 *
 * @param scenarios how many; with a target, the most
 * @param targetError the relative standard error of the total's VaR at which to stop, if any
 * @param degreesOfFreedom null if the shocks are normal
 */
public record MonteCarloModel(
    int scenarios,
    long seed,
    Sampling sampling,
    @Nullable Double targetError,
    @Nullable Double degreesOfFreedom)
    implements Serializable {

  public Optional<ErrorTarget> target() {
    return Optional.ofNullable(targetError).map(error -> new ErrorTarget(error, scenarios));
  }

  /** Empty if the figures of a round of so many scenarios stand. Any target is then reported on. */
  public OptionalInt countAfter(int count, TailFigures figures, Consumer<Finding> findings) {
    OptionalInt next =
        target()
            .map(given -> given.nextCount(count, figures.relativeError()))
            .orElse(OptionalInt.empty());
    target()
        .filter(any -> next.isEmpty())
        .ifPresent(given -> findings.accept(given.outcome(count, figures.relativeError())));
    return next;
  }
}
