package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.Market;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Volatilities by expiry and moneyness. Variance is linear across moneyness, and total variance
 * over time; outside the nodes the volatility is flat.
 */
final class Surface {
  /** The factors, by years and then by moneyness. */
  private final NavigableMap<Double, NavigableMap<Double, String>> smiles = new TreeMap<>();

  private final @Nullable String base;

  Surface(Market market, List<Factor> nodes) {
    base = nodes.get(0).base();
    for (Factor node : nodes) {
      Factor.Pillar place = Objects.requireNonNull(node.pillar());
      String rival =
          smiles
              .computeIfAbsent(
                  market.yearsTo(market.asOf().plus(place.tenor())), years -> new TreeMap<>())
              .put(Objects.requireNonNull(place.moneyness()), node.name());
      if (rival != null) {
        throw new BadInputException(
            "The surface "
                + place.curve()
                + " has two nodes in one place: "
                + rival
                + " and "
                + node.name()
                + ". Remove one from the factors table, or correct its tenor or moneyness.");
      }
    }
  }

  /**
   * Whether an option that is paid for in this currency is on the reverse of the surface's exchange
   * rate.
   */
  boolean isReversedIn(String currency) {
    return currency.equals(base);
  }

  /**
   * The function gives a node's variance. The two smiles are blended first, so that only one is
   * read.
   */
  Value at(double years, Value moneyness, Function<String, Value> variance) {
    Map.Entry<Double, NavigableMap<Double, String>> before =
        Objects.requireNonNullElse(smiles.floorEntry(years), smiles.firstEntry());
    Map.Entry<Double, NavigableMap<Double, String>> after =
        Objects.requireNonNullElse(smiles.ceilingEntry(years), smiles.lastEntry());
    double later =
        before.getKey().equals(after.getKey())
            ? 0
            : (years - before.getKey())
                / (after.getKey() - before.getKey())
                * after.getKey()
                / years;
    List<Double> places =
        Stream.of(before, after)
            .flatMap(smile -> smile.getValue().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    List<Value> blended =
        places.stream()
            .map(
                place ->
                    varianceAt(place, before.getValue(), variance)
                        .times(1 - later)
                        .plus(varianceAt(place, after.getValue(), variance).times(later)))
            .toList();
    Value sum = blended.get(0);
    for (int i = 1; i < places.size(); i++) {
      sum =
          sum.plusRamp(
              moneyness,
              places.get(i - 1),
              places.get(i),
              blended.get(i).minus(blended.get(i - 1)));
    }
    return sum.atLeast(0).sqrt();
  }

  private static Value varianceAt(
      double place, NavigableMap<Double, String> smile, Function<String, Value> variance) {
    Map.Entry<Double, String> low =
        Objects.requireNonNullElse(smile.floorEntry(place), smile.firstEntry());
    Map.Entry<Double, String> high =
        Objects.requireNonNullElse(smile.ceilingEntry(place), smile.lastEntry());
    double share =
        low.getKey().equals(high.getKey())
            ? 0
            : (place - low.getKey()) / (high.getKey() - low.getKey());
    return variance
        .apply(low.getValue())
        .times(1 - share)
        .plus(variance.apply(high.getValue()).times(share));
  }
}
