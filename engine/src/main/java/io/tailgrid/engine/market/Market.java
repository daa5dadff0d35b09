package io.tailgrid.engine.market;

import io.tailgrid.engine.check.BadInputException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The used factors on the as-of date, with the exchange rates and curves that they make. */
public final class Market implements Serializable {
  static final double DAYS_A_YEAR = 365;

  private final LocalDate asOf;
  private final String currency;
  private final List<Factor> factors;
  private final double[] levels;
  private final FactorCatalog catalog;
  private final Map<String, Integer> indexes = new HashMap<>();

  /** The currency is the reporting one. The order of the factors numbers them everywhere. */
  public Market(LocalDate asOf, String currency, List<Factor> factors, double[] levels) {
    this.asOf = asOf;
    this.currency = currency;
    this.factors = List.copyOf(factors);
    this.levels = levels.clone();
    this.catalog = new FactorCatalog(factors);
    factors.forEach(factor -> indexes.put(factor.name(), indexes.size()));
  }

  public LocalDate asOf() {
    return asOf;
  }

  /** The reporting one. */
  public String currency() {
    return currency;
  }

  public List<Factor> factors() {
    return factors;
  }

  public int indexOf(String factor) {
    Integer index = indexes.get(factor);
    if (index == null) {
      throw undeclared(factor);
    }
    return index;
  }

  private BadInputException undeclared(String name) {
    return new BadInputException(
        name
            + " is needed on "
            + asOf
            + ", and no position has declared it. An instrument type of your own must declare all that it reads on any date.");
  }

  public double level(int factor) {
    return levels[factor];
  }

  public double levelAfter(int factor, double shock) {
    return factors.get(factor).shock() == ShockKind.LOG
        ? levels[factor] * StrictMath.exp(shock)
        : levels[factor] + slope(factor) * shock;
  }

  /** The derivative of a factor's level by its shock. */
  public double slope(int factor) {
    return factors.get(factor).shock().slope(levels[factor]);
  }

  public Response levelResponse(int factor) {
    return Response.of(factor, slope(factor), bend(factor));
  }

  private double bend(int factor) {
    return factors.get(factor).shock() == ShockKind.LOG ? levels[factor] : 0;
  }

  /** Of the logarithm of a factor's level. */
  public Response logResponse(int factor) {
    double slope = slope(factor) / levels[factor];
    return Response.of(factor, slope, bend(factor) / levels[factor] - slope * slope);
  }

  /** Of a pillar's continuous zero rate. */
  public Response zeroRateResponse(int pillar) {
    RateQuote quote = factors.get(pillar).quote();
    double byLevel = quote.slope(levels[pillar]);
    return Response.of(
        pillar,
        byLevel * slope(pillar),
        byLevel * bend(pillar) + quote.bend(levels[pillar]) * slope(pillar) * slope(pillar));
  }

  public double yearsTo(LocalDate date) {
    return years(asOf, date);
  }

  public static double years(LocalDate from, LocalDate to) {
    return (double) ChronoUnit.DAYS.between(from, to) / DAYS_A_YEAR;
  }

  /** Empty if there is no such surface. */
  public List<Factor> nodes(String surface) {
    return catalog.nodes(surface);
  }

  /** From the given currency to the reporting one. */
  public Conversion conversion(String from) {
    List<FactorCatalog.Link> chain = catalog.chain(from, currency).orElseThrow();
    return new Conversion(
        chain.stream()
            .map(link -> new Conversion.Step(indexOf(link.rate().name()), link.inverted()))
            .toList());
  }

  public ZeroCurve curve(String name) {
    SortedMap<Double, Integer> pillars = new TreeMap<>();
    for (Factor factor : catalog.pillars(name)) {
      LocalDate date = asOf.plus(Objects.requireNonNull(factor.pillar()).tenor());
      Integer rival = pillars.put(yearsTo(date), indexOf(factor.name()));
      if (rival != null) {
        throw new BadInputException(
            "Curve "
                + name
                + " has two pillars on "
                + date
                + ": "
                + factors.get(rival).name()
                + " and "
                + factor.name()
                + ". Remove one from the factors table, or correct its tenor.");
      }
    }
    if (pillars.isEmpty()) {
      throw undeclared("The curve " + name);
    }
    return new ZeroCurve(
        pillars.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        pillars.values().stream().mapToInt(Integer::intValue).toArray(),
        pillars.values().stream()
            .mapToDouble(f -> factors.get(f).quote().toContinuous(levels[f]))
            .toArray());
  }
}
