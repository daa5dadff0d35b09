package example;

import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Formula;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Quotes;
import io.tailgrid.engine.portfolio.Volatility;
import java.time.LocalDate;

/**
 * The right to give one share for another, by Margrabe's formula.
 *
 * @param volatility of the ratio of the two prices
 */
record ExchangeOption(String received, String delivered, LocalDate lastDay, Volatility volatility)
    implements Instrument, Formula {
  @Override
  public String type() {
    return "exchange_option";
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    claims.add(new Claim.Priced(currency.code(), this), 1);
  }

  @Override
  public Value value(Quotes market) {
    Value logRatio = market.logPrice(received).minus(market.logPrice(delivered));
    // The floor gives the payoff on the last day, and where a scenario leaves no volatility.
    Value deviation =
        market
            .volatility(volatility, lastDay, logRatio.negated().exp())
            .times(Math.sqrt(market.yearsTo(lastDay)))
            .atLeast(1e-12);
    Value d1 = logRatio.over(deviation).plus(deviation.times(0.5));
    return market
        .price(received)
        .times(d1.normal())
        .minus(market.price(delivered).times(d1.minus(deviation).normal()));
  }
}
