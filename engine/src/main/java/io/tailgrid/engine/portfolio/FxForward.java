package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Buys one unit of a currency at maturity, for the strike in the position's currency.
 *
 * @param curve discounts the strike; by default the currency's
 */
public record FxForward(String bought, double strike, LocalDate maturity, @Nullable String curve)
    implements Instrument {
  @Override
  public String type() {
    return "fx_forward";
  }

  @Override
  public LocalDate lastDay() {
    return maturity.minusDays(1);
  }

  @Override
  public boolean isPaidFor() {
    return false;
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    claims.add(new Claim.Payment(Discounting.of(bought, null, null), maturity), 1);
    claims.add(
        new Claim.Payment(Discounting.of(currency.code(), curve, null), maturity),
        -strike * currency.unit());
  }
}
