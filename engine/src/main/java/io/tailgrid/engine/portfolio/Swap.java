package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import java.util.Collections;

/**
 * Receives a fixed rate and pays a floating one. The floating leg is worth par on its next date.
 *
 * @param fixedLeg the fixed coupons with the notional, as a bond
 * @param floatFrequency floating payments a year: a divisor of 12
 * @param fixing the floating rate of the running period, as a decimal
 */
public record Swap(Bond fixedLeg, int floatFrequency, double fixing) implements Instrument {
  @Override
  public String type() {
    return "swap";
  }

  @Override
  public LocalDate lastDay() {
    return fixedLeg.lastDay();
  }

  @Override
  public boolean isPaidFor() {
    return false;
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    fixedLeg.decompose(currency, asOf, claims);

    claims.add(
        new Claim.Payment(Discounting.of(currency.code(), fixedLeg.curve(), null), nextReset(asOf)),
        -currency.unit() * (1 + fixing / floatFrequency));
  }

  public LocalDate nextReset(LocalDate asOf) {
    return Collections.min(new Schedule(fixedLeg.maturity(), floatFrequency).after(asOf));
  }
}
