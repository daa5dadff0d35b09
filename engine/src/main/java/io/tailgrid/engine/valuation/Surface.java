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

/**
 * Volatilities by expiry and moneyness. Variance is linear across moneyness, and total variance
 * over time; outside the nodes the volatility is flat.
 */
final class Surface {
  /** The factors, by years and then by moneyness. */
  private final NavigableMap<Double, NavigableMap<Double, String>> smiles = new TreeMap<>();

  Surface(Market market, List<Factor> nodes) {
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

  /** The function gives a node's level. */
  Value at(double years, Value moneyness, Function<String, Value> level) {
    Map.Entry<Double, NavigableMap<Double, String>> before = smiles.floorEntry(years);
    Map.Entry<Double, NavigableMap<Double, String>> after = smiles.ceilingEntry(years);
    if (before == null || after == null || before.getKey().equals(after.getKey())) {
      return variance(Objects.requireNonNullElse(before, after).getValue(), moneyness, level)
          .sqrt();
    }
    double share = (years - before.getKey()) / (after.getKey() - before.getKey());
    return variance(before.getValue(), moneyness, level)
        .times((1 - share) * before.getKey() / years)
        .plus(variance(after.getValue(), moneyness, level).times(share * after.getKey() / years))
        .sqrt();
  }

  /** Each stretch adds the part of its rise that lies below the moneyness. */
  private static Value variance(
      NavigableMap<Double, String> smile, Value moneyness, Function<String, Value> level) {
    List<Double> places = List.copyOf(smile.keySet());
    List<Value> variances =
        smile.values().stream().map(level).map(node -> node.times(node)).toList();
    Value sum = variances.get(0);
    for (int i = 1; i < places.size(); i++) {
      Value passed =
          moneyness.atLeast(places.get(i - 1)).atMost(places.get(i)).plus(-places.get(i - 1));
      sum =
          sum.plus(
              variances
                  .get(i)
                  .minus(variances.get(i - 1))
                  .times(passed)
                  .times(1 / (places.get(i) - places.get(i - 1))));
    }
    return sum.atLeast(0);
  }
}
