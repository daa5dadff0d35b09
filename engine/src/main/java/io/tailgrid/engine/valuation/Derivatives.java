package io.tailgrid.engine.valuation;

import io.tailgrid.engine.formula.Jet;
import io.tailgrid.engine.formula.Tape;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.Claim;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Those of a formula by its inputs, today, in its own currency. */
record Derivatives(List<Input> inputs, Jet jet) {
  static Derivatives of(Claim.Priced claim, Market market, MarketLookup lookup) {
    MarketQuotes quotes =
        new MarketQuotes(market, lookup, claim.currency(), MarketQuotes.Mode.DERIVATIVES);
    Tape tape = new Tape.Compiler().compile(claim.formula().value(quotes));
    return new Derivatives(
        quotes.inputs(),
        tape.differentiate(quotes.inputs().stream().mapToDouble(lookup::today).toArray()));
  }

  /** The first, where each input moves at its own speed. */
  double along(ToDoubleFunction<Input> speed) {
    return Sums.dot(jet.first(), inputs.stream().mapToDouble(speed).toArray());
  }

  /** The second. */
  double bendAlong(ToDoubleFunction<Input> speed) {
    double[] speeds = inputs.stream().mapToDouble(speed).toArray();
    return Sums.dot(speeds, Matrices.times(jet.second(), speeds));
  }
}
