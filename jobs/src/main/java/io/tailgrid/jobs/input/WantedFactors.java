package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.jobs.config.InputNeeds;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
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

  static WantedFactors of(
      FactorUsage usage,
      FactorCatalog catalog,
      List<InputNeeds.Observed> others,
      Problems problems) {
    SortedMap<String, String> askers = new TreeMap<>();
    for (InputNeeds.Observed other : others) {
      List<String> names =
          other.isCurve()
              ? Stream.concat(
                      catalog.pillars(other.name()).stream(), catalog.nodes(other.name()).stream())
                  .map(Factor::name)
                  .toList()
              : List.of(other.name());
      if (names.isEmpty()) {
        problems.add(
            other.asker()
                + "the curve "
                + Words.quoted(other.name())
                + ", which is not in the factors table."
                + Words.suggestion(other.name(), catalog.curves())
                + " Add its pillars, or correct the name.");
      }
      names.forEach(name -> askers.putIfAbsent(name, other.asker()));
    }
    List<Factor> used = usage.factors();
    used.forEach(factor -> askers.remove(factor.name()));
    List<Factor> observed =
        askers.entrySet().stream()
            .map(one -> describe(one.getKey(), one.getValue(), catalog, problems))
            .toList();
    return new WantedFactors(
        used,
        observed,
        catalog.lendersTo(Stream.concat(used.stream(), observed.stream()).toList()),
        name ->
            Objects.requireNonNullElseGet(
                askers.get(name), () -> usage.firstUserOf(name).where() + ": it needs "));
  }

  /** Without positions. */
  static WantedFactors named(Collection<String> names, FactorCatalog catalog, String setting) {
    Problems problems = new Problems();
    List<Factor> used =
        names.stream()
            .sorted()
            .map(name -> describe(name, setting + " has ", catalog, problems))
            .toList();
    problems.throwIfAny();
    return new WantedFactors(used, List.of(), catalog.lendersTo(used), name -> setting + " has ");
  }

  /** A series that just misses its row would lose its scale and its kind of shock. */
  private static Factor describe(
      String name, String asker, FactorCatalog catalog, Problems problems) {
    catalog
        .nameInOtherCase(name)
        .filter(twin -> catalog.find(name).isEmpty())
        .ifPresent(
            twin ->
                problems.add(
                    asker
                        + Words.quoted(name)
                        + ", which differs only in letter case from the factor "
                        + Words.quoted(twin)
                        + ". Spell the two alike, or give each its own row."));
    return catalog.describe(name);
  }

  /** The names of the used ones, and then of the observed. */
  List<String> tracked() {
    return Stream.concat(used.stream(), observed.stream()).map(Factor::name).toList();
  }

  List<Factor> all() {
    return Stream.of(used, observed, lenders).flatMap(List::stream).toList();
  }
}
