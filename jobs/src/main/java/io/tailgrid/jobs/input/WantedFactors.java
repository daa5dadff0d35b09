package io.tailgrid.jobs.input;

import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.portfolio.FactorUsage;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The series that a run reads.
 *
 * @param used those whose dates make the calendar
 * @param observed others whose shocks are wanted
 * @param lenders those that either kind may need
 * @param asker for a used or an observed one, the start of a sentence that its name goes on
 */
record WantedFactors(
    List<Factor> used, List<Factor> observed, List<Factor> lenders, UnaryOperator<String> asker) {

  static WantedFactors of(FactorUsage usage, FactorCatalog catalog, Optional<String> benchmark) {
    List<Factor> used = usage.factors();
    List<Factor> observed =
        benchmark
            .filter(name -> used.stream().map(Factor::name).noneMatch(name::equals))
            .map(catalog::describe)
            .stream()
            .toList();
    return new WantedFactors(
        used,
        observed,
        catalog.lendersTo(Stream.concat(used.stream(), observed.stream()).toList()),
        name ->
            observed.stream().map(Factor::name).anyMatch(name::equals)
                ? "benchmark is "
                : usage.firstUserOf(name).where() + ": it needs ");
  }

  /** Without positions. */
  static WantedFactors named(Collection<String> names, FactorCatalog catalog, String setting) {
    List<Factor> used = names.stream().sorted().map(catalog::describe).toList();
    return new WantedFactors(used, List.of(), catalog.lendersTo(used), name -> setting + " has ");
  }

  /** The names of the used ones, and then of the observed. */
  List<String> tracked() {
    return Stream.concat(used.stream(), observed.stream()).map(Factor::name).toList();
  }

  List<Factor> all() {
    return Stream.of(used, observed, lenders).flatMap(List::stream).toList();
  }
}
