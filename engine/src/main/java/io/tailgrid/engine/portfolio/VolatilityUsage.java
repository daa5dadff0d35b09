package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.FactorType;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks that each position reads a quoted volatility in the sense in which it is quoted. */
final class VolatilityUsage {
  /** A moneyness beyond these is in percent or in basis points. */
  private static final double GREATEST_RATIO = 10;

  private static final double GREATEST_RATE_GAP = 0.2;

  private final FactorCatalog catalog;
  private final Map<String, Reader> firstReaders = new HashMap<>();
  private final Map<Direction, Position> firstOnPairs = new HashMap<>();

  private record Reader(Position position, boolean isNormal) {}

  private record Direction(String surface, String bought, String paid) {}

  VolatilityUsage(FactorCatalog catalog) {
    this.catalog = catalog;
  }

  /** What is wrong with the position by itself. */
  Optional<String> faultOf(Position position, String name, boolean isNormal) {
    Reader reader = new Reader(position, isNormal);
    return (catalog.surfaces().contains(name)
            ? faultOfSmile(name, reader).or(() -> faultOfBase(name, position))
            : faultOfFactor(name))
        .or(() -> faultOfUnit(name, reader));
  }

  /** How it disagrees with an earlier one. Either of the two may be the wrong one. */
  Optional<String> conflictOf(Position position, String name, boolean isNormal) {
    return faultOfKind(name, new Reader(position, isNormal))
        .or(() -> faultOfDirection(name, position));
  }

  private Optional<String> faultOfFactor(String name) {
    Optional<Factor> factor = catalog.find(name);
    if (factor.isEmpty()) {
      return Optional.of(
          "vol "
              + Words.quoted(name)
              + " is neither a number nor in the factors table."
              + Words.suggestion(
                  name,
                  Stream.concat(catalog.names().stream(), catalog.surfaces().stream()).toList())
              + " A volatility needs a row there, of type \"vol\", and each node of a surface its curve, tenor and moneyness.");
    }
    return factor
        .map(Factor::type)
        .filter(type -> type != FactorType.VOL)
        .map(
            type ->
                "vol "
                    + Words.quoted(name)
                    + " is a factor of type "
                    + Words.label(type)
                    + ". Name one of type \"vol\".");
  }

  /** A smile on another scale would give one volatility to every strike. */
  private Optional<String> faultOfSmile(String name, Reader reader) {
    DoubleSummaryStatistics range =
        catalog.nodes(name).stream().mapToDouble(VolatilityUsage::moneynessOf).summaryStatistics();
    if (range.getMin() == range.getMax()) {
      return Optional.empty();
    }
    Instrument instrument = reader.position().instrument();
    boolean isOnRates = instrument instanceof CapFloor || instrument instanceof Swaption;
    double atTheMoney = reader.isNormal() ? 0 : 1;
    double greatest =
        !reader.isNormal() ? GREATEST_RATIO : isOnRates ? GREATEST_RATE_GAP : Double.MAX_VALUE;
    boolean takesItIn = range.getMin() <= atTheMoney && atTheMoney <= range.getMax();
    if (takesItIn && Math.max(range.getMax(), -range.getMin()) <= greatest) {
      return Optional.empty();
    }
    return Optional.of(
        "the moneyness of the surface "
            + name
            + " runs from "
            + Words.number(range.getMin())
            + " to "
            + Words.number(range.getMax())
            + ". For this option it is the strike "
            + (reader.isNormal() ? "less the forward" : "over the spot")
            + (takesItIn
                ? ", as a decimal, and not in percent or basis points"
                : ", and must take in " + Words.number(atTheMoney))
            + ". Correct it, or name another vol.");
  }

  private Optional<String> faultOfBase(String surface, Position position) {
    return Optional.ofNullable(catalog.nodes(surface).get(0).base())
        .filter(
            base ->
                position.instrument() instanceof Option option
                    && !(option.underlying() instanceof Underlying.ForeignCurrency bought
                        && (base.equals(bought.code()) || base.equals(position.currency().code()))))
        .map(
            base ->
                "the surface "
                    + surface
                    + " has the base "
                    + base
                    + ", and this is no option on an exchange rate of that currency. Name another vol, or correct the base.");
  }

  private Optional<String> faultOfDirection(String surface, Position position) {
    List<Factor> nodes = catalog.nodes(surface);
    if (!(position.instrument() instanceof Option option
            && option.underlying() instanceof Underlying.ForeignCurrency bought)
        || nodes.stream().map(VolatilityUsage::moneynessOf).distinct().count() < 2
        || nodes.get(0).base() != null) {
      return Optional.empty();
    }
    String paid = position.currency().code();
    Position reverse = firstOnPairs.get(new Direction(surface, paid, bought.code()));
    if (reverse == null) {
      firstOnPairs.putIfAbsent(new Direction(surface, bought.code(), paid), position);
      return Optional.empty();
    }
    return Optional.of(
        "it reads the surface "
            + surface
            + " for the price of "
            + bought.code()
            + " in "
            + paid
            + ", and trade "
            + reverse.tradeId()
            + " for the reverse, so one of them takes the wrong wing. Give its nodes a base in the factors table: the currency whose price the moneyness is of.");
  }

  private static Optional<String> faultOfUnit(String name, Reader reader) {
    Position position = reader.position();
    if (!reader.isNormal()
        || position.currency().isWhole()
        || !(position.instrument() instanceof Option)) {
      return Optional.empty();
    }
    return Optional.of(
        "it is in "
            + position.currency()
            + ", so the unit of its normal vol, "
            + name
            + ", is unclear. Give its currency, its strike, that vol and any moneyness in whole "
            + position.currency().code()
            + "; a vol in hundredths needs a scale of 0.01.");
  }

  private Optional<String> faultOfKind(String name, Reader reader) {
    for (Factor factor : catalog.volatilities(name)) {
      Reader first = firstReaders.computeIfAbsent(factor.name(), added -> reader);
      if (first.isNormal() != reader.isNormal()) {
        return Optional.of(
            "it takes "
                + name
                + " as a "
                + kindOf(reader)
                + " volatility, and trade "
                + first.position().tradeId()
                + " as a "
                + kindOf(first)
                + " one. Correct the vol or the model of one of the two.");
      }
    }
    return Optional.empty();
  }

  private static double moneynessOf(Factor node) {
    return Objects.requireNonNull(Objects.requireNonNull(node.pillar()).moneyness());
  }

  private static String kindOf(Reader reader) {
    return reader.isNormal() ? "normal" : "lognormal";
  }
}
