package io.tailgrid.engine.capital;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Classification;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.math.Sums;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The expected shortfall of the Fundamental Review of the Trading Book, for the modellable factors.
 */
public final class Cascade {
  private static final List<Integer> HORIZONS = Classification.LIQUIDITY_HORIZONS;

  private final ModelRules.Frtb rules;
  private final Map<String, Integer> horizons = new TreeMap<>();

  /** All the factors, and then those of each class. */
  private final Map<String, Set<String>> groups = new LinkedHashMap<>();

  private final Set<String> reduced;

  /** The factors that move, and whether as in the period of stress or as in the current one. */
  public record Case(Set<String> moving, boolean isStressed) {}

  /** The classes are by factor. The gold volatilities are those that only options on gold use. */
  public Cascade(
      ModelRules.Frtb rules,
      List<Factor> factors,
      List<RiskClass> classes,
      Set<String> goldVolatilities,
      Set<String> reduced,
      String currency) {
    this.rules = rules;
    this.reduced = reduced;
    groups.put("all", factors.stream().map(Factor::name).collect(Collectors.toSet()));
    for (RiskClass riskClass : classes.stream().distinct().sorted().toList()) {
      groups.put(Words.label(riskClass), new HashSet<>());
    }
    for (int f = 0; f < factors.size(); f++) {
      Factor factor = factors.get(f);
      Objects.requireNonNull(groups.get(Words.label(classes.get(f)))).add(factor.name());
      horizons.put(
          factor.name(),
          horizonOf(factor, classes.get(f), goldVolatilities.contains(factor.name()), currency));
    }
  }

  private int horizonOf(Factor factor, RiskClass riskClass, boolean isOfGold, String reporting) {
    ModelRules.Liquidity usual = rules.liquidity();
    Integer own = factor.classification().liquidityHorizon();
    String currency =
        factor.currency() != null
            ? factor.currency().code()
            : factor.pillar() == null ? "" : factor.pillar().curve();
    if (own != null) {
      return own;
    } else if (factor.type() == FactorType.VOL) {
      return isOfGold
          ? usual.goldVolatility()
          : Objects.requireNonNull(usual.volatilities().get(riskClass));
    } else if (factor.classification().isGold()) {
      return usual.goldLevel();
    }
    boolean liquid =
        factor.type() == FactorType.RATE
            ? currency.equals(reporting) || usual.liquidRates().contains(currency)
            : factor.base() != null
                && usual.liquidPairs().containsAll(List.of(factor.base(), currency));
    return liquid ? HORIZONS.get(0) : Objects.requireNonNull(usual.levels().get(riskClass));
  }

  /** By liquidity horizon, those of some factors that have at least that one. */
  public List<Set<String>> steps(Set<String> factors) {
    return HORIZONS.stream()
        .map(
            days ->
                factors.stream()
                    .filter(name -> Objects.requireNonNull(horizons.get(name)) >= days)
                    .collect(Collectors.toSet()))
        .toList();
  }

  private Set<String> reducedOf(Set<String> factors) {
    return factors.stream().filter(reduced::contains).collect(Collectors.toSet());
  }

  /** Every one whose ES is needed. */
  public List<Case> cases() {
    return groups.values().stream()
        .flatMap(
            group ->
                Stream.concat(
                    steps(group).stream().map(moving -> new Case(moving, false)),
                    steps(reducedOf(group)).stream()
                        .flatMap(
                            moving -> Stream.of(new Case(moving, false), new Case(moving, true)))))
        .filter(one -> !one.moving().isEmpty())
        .distinct()
        .toList();
  }

  private double weightOf(int step) {
    return (double) (HORIZONS.get(step) - (step == 0 ? 0 : HORIZONS.get(step - 1)))
        / rules.horizonDays();
  }

  /** Of the ES of each step. */
  public double combine(double[] shortfalls) {
    return Math.sqrt(
        Sums.of(
            IntStream.range(0, shortfalls.length)
                .mapToDouble(j -> weightOf(j) * shortfalls[j] * shortfalls[j])
                .toArray()));
  }

  /** Of one book, given its ES in each case. */
  public Charge charge(ToDoubleFunction<Case> shortfall) {
    Map<String, Double> amounts = new LinkedHashMap<>();
    List<Step> working = new ArrayList<>();
    double classes = 0;
    for (Map.Entry<String, Set<String>> group : groups.entrySet()) {
      String component = "es." + group.getKey();
      Set<String> few = reducedOf(group.getValue());
      double full =
          adjusted(component, "full set, current", group.getValue(), false, shortfall, working);
      double current = adjusted(component, "reduced set, current", few, false, shortfall, working);
      double stressed = adjusted(component, "reduced set, stressed", few, true, shortfall, working);
      // With nothing in the reduced set there is no ratio, and the current figure is all that is
      // known.
      Step calibrated =
          current > 0
              ? new Step(
                  component,
                  "",
                  "stressed, times full over reduced",
                  null,
                  null,
                  stressed,
                  Math.max(1, full / current))
              : new Step(
                  component,
                  "",
                  "the greater of current and stressed",
                  null,
                  null,
                  Math.max(full, stressed),
                  1);
      working.add(calibrated);
      classes += amounts.isEmpty() ? 0 : calibrated.charge();
      amounts.put(component, calibrated.charge());
    }
    double imcc =
        rules.diversifiedWeight() * amounts.values().iterator().next()
            + (1 - rules.diversifiedWeight()) * classes;
    amounts.put("imcc", imcc);
    amounts.put(Charge.TOTAL, rules.multiplier() * imcc);
    working.add(
        new Step(
            Charge.TOTAL,
            "",
            "IMCC, without default risk and non-modellable factors",
            null,
            null,
            imcc,
            rules.multiplier()));
    return new Charge(amounts, working);
  }

  private double adjusted(
      String component,
      String group,
      Set<String> factors,
      boolean stressed,
      ToDoubleFunction<Case> shortfall,
      List<Step> working) {
    double[] figures = figures(factors, stressed, shortfall);
    for (int step = 0; step < figures.length; step++) {
      if (figures[step] != 0) {
        working.add(
            new Step(
                component,
                group,
                "horizons of " + HORIZONS.get(step) + " days and more",
                null,
                null,
                figures[step],
                0));
      }
    }
    working.add(
        new Step(component, group, "adjusted for liquidity", null, null, combine(figures), 0));
    return combine(figures);
  }

  private double[] figures(
      Set<String> factors, boolean stressed, ToDoubleFunction<Case> shortfall) {
    return steps(factors).stream()
        .mapToDouble(
            moving ->
                moving.isEmpty()
                    ? 0
                    : Math.max(0, shortfall.applyAsDouble(new Case(moving, stressed))))
        .toArray();
  }

  /**
   * A warning for each group of which the reduced set explains too little, given the total's ES.
   */
  public List<Finding> doubts(ToDoubleFunction<Case> shortfall) {
    List<Finding> findings = new ArrayList<>();
    groups.forEach(
        (name, factors) -> {
          double part =
              combine(figures(reducedOf(factors), false, shortfall))
                  / combine(figures(factors, false, shortfall));
          if (part < rules.leastCoverage()) {
            findings.add(
                Finding.warning(
                    "reduced_set",
                    name,
                    null,
                    "The reduced set explains "
                        + Words.number(Math.rint(100 * part))
                        + "% of the current ES ("
                        + name
                        + "), and should explain "
                        + Words.number(100 * rules.leastCoverage())
                        + "%. Add factors to capital.frtb.reduced-set."));
          }
        });
    return findings;
  }
}
