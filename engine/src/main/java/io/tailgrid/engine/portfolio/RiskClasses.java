package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.RiskClass;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the risk class of each used factor. */
public final class RiskClasses {
  private final FactorCatalog catalog;
  private final Problems problems = new Problems();

  /** By volatility: what its options are written on. */
  private final Map<String, Set<Subjects>> underlyings = new HashMap<>();

  /** The type that its positions give a series without a row. */
  private final Map<String, FactorType> impliedTypes = new HashMap<>();

  private final Set<String> reported = new HashSet<>();

  private RiskClasses(FactorCatalog catalog) {
    this.catalog = catalog;
  }

  /** In the order of the factors, which are those that the portfolio uses on the date. */
  public static List<RiskClass> of(
      Portfolio portfolio, LocalDate asOf, List<Factor> factors, FactorCatalog catalog) {
    RiskClasses classes = new RiskClasses(catalog);
    portfolio.positions().stream()
        .filter(position -> position.isLiveOn(asOf))
        .forEach(position -> classes.note(position, asOf));
    classes.problems.throwIfAny();
    List<RiskClass> found =
        factors.stream().flatMap(factor -> classes.only(factor).stream()).toList();
    classes.problems.throwIfAny();
    return found;
  }

  private void note(Position position, LocalDate asOf) {
    if (position.instrument() instanceof Spot spot) {
      if (impliedTypes.computeIfAbsent(spot.underlying(), name -> spot.kind()) != spot.kind()) {
        needRow(position, spot.underlying());
      }
      return;
    }
    Subjects subjects = Subjects.of(position, asOf);
    subjects.prices().forEach(name -> needRow(position, name));
    subjects
        .volatilityFactors(catalog)
        .forEach(
            factor ->
                underlyings.computeIfAbsent(factor.name(), name -> new HashSet<>()).add(subjects));
  }

  private void needRow(Position position, String factor) {
    if (catalog.find(factor).isEmpty() && reported.add(factor)) {
      problems.add(
          position.where()
              + ": the risk class of "
              + Words.quoted(factor)
              + " is unknown. Give it a row in the factors table, with its type.");
    }
  }

  private Optional<RiskClass> only(Factor factor) {
    Set<RiskClass> classes = classesOf(factor, new HashSet<>());
    if (classes.size() != 1) {
      problems.add(
          "The volatility "
              + factor.name()
              + " has no risk class of its own, and "
              + (classes.isEmpty()
                  ? "no option gives it one"
                  : "its options are on "
                      + classes.stream().map(Words::label).collect(Collectors.joining(" and ")))
              + ". Set its risk_class in the factors table.");
    }
    return classes.stream().findFirst();
  }

  /** An option may be written on a volatility, so the search goes on through those. */
  private Set<RiskClass> classesOf(Factor factor, Set<String> passed) {
    Set<RiskClass> classes = EnumSet.noneOf(RiskClass.class);
    RiskClass given = factor.classification().riskClass();
    if (given != null) {
      classes.add(given);
    } else if (factor.type() != FactorType.VOL) {
      classes.add(RiskClass.valueOf(factor.type().name()));
    } else if (passed.add(factor.name())) {
      for (Subjects subjects : underlyings.getOrDefault(factor.name(), Set.of())) {
        subjects
            .prices()
            .forEach(name -> classes.addAll(classesOf(catalog.find(name).orElseThrow(), passed)));
        if (!subjects.currencies().isEmpty()) {
          classes.add(RiskClass.FX);
        } else if (subjects.prices().isEmpty()) {
          classes.add(RiskClass.RATE);
        }
      }
    }
    return classes;
  }
}
