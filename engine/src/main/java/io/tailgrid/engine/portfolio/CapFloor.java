package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.dates.Accrual;
import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call, or for a floor a put, on each period's floating rate with its margin. */
public record CapFloor(
    OptionTerms.Right right,
    double strike,
    Volatility volatility,
    FloatingLeg leg,
    @Nullable String curve)
    implements Instrument {
  @Override
  public String type() {
    return right == OptionTerms.Right.CALL ? "cap" : "floor";
  }

  @Override
  public LocalDate lastDay() {
    return leg.schedule().lastDate().minusDays(1);
  }

  @Override
  public void declare(Denomination currency, LocalDate asOf, MarketNeeds needs) {
    leg.declare(Discounting.of(currency.code(), curve, null), needs);
    needs.volatility(volatility, true);
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    Discounting discounting = Discounting.of(currency.code(), curve, null);
    for (Accrual period : leg.schedule().after(asOf)) {
      if (leg.isFixed(period, asOf)) {
        claims.add(
            new Claim.Payment(discounting, period.end()),
            currency.unit()
                * period.interest(Math.max(0, right.sign() * (leg.runningRate() - strike))));
      } else {
        RateOption caplet =
            new RateOption(
                discounting,
                leg.forwardsOf(discounting),
                new OptionTerms(right, strike, period.start(), volatility),
                List.of(period),
                List.of(period),
                leg.margin());
        claims.add(new Claim.Priced(currency.code(), caplet), currency.unit());
      }
    }
  }
}
