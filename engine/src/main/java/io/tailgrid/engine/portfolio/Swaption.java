package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.dates.Schedule;
import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A European right to enter a swap that starts no earlier than its expiry. A call pays the fixed
 * rate.
 */
public record Swaption(
    OptionTerms terms, Schedule fixedLeg, FloatingLeg floatingLeg, @Nullable String curve)
    implements Instrument {
  @Override
  public String type() {
    return "swaption";
  }

  @Override
  public LocalDate lastDay() {
    return terms.expiry();
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    Discounting discounting = Discounting.of(currency.code(), curve, null);
    claims.add(
        new Claim.Priced(
            currency.code(),
            new RateOption(
                discounting,
                floatingLeg.forwardsOf(discounting),
                terms,
                fixedLeg.after(asOf),
                floatingLeg.schedule().after(asOf),
                floatingLeg.margin())),
        currency.unit());
  }
}
