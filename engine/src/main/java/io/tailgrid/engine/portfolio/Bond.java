package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A fixed-rate bond of face one, at its dirty value.
 *
 * @param coupon a year's coupons, as a decimal
 * @param frequency coupons a year: a divisor of 12, or 0 for none
 * @param curve the discount curve; by default the currency's
 * @param spread a curve that is added to it
 */
public record Bond(
    LocalDate maturity,
    double coupon,
    int frequency,
    @Nullable String curve,
    @Nullable String spread)
    implements Instrument {
  @Override
  public String type() {
    return "bond";
  }

  @Override
  public LocalDate lastDay() {
    return maturity.minusDays(1);
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    Discounting discounting = Discounting.of(currency.code(), curve, spread);
    claims.add(new Claim.Payment(discounting, maturity), currency.unit());
    if (frequency > 0) {
      for (LocalDate date : new Schedule(maturity, frequency).after(asOf)) {
        claims.add(new Claim.Payment(discounting, date), currency.unit() * coupon / frequency);
      }
    }
  }
}
