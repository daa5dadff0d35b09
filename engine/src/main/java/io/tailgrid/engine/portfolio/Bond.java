package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.dates.Accrual;
import io.tailgrid.engine.dates.Schedule;
import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fixed-rate bond of face one, at its dirty value.
 *
 * @param coupon a year's coupons, as a decimal
 * @param curve the discount curve; by default the currency's
 * @param spread a curve that is added to it
 */
public record Bond(
    Schedule schedule, double coupon, @Nullable String curve, @Nullable String spread)
    implements Instrument {
  @Override
  public String type() {
    return "bond";
  }

  @Override
  public LocalDate lastDay() {
    return schedule.lastDate().minusDays(1);
  }

  /** Without any period there is none. */
  public double paidCoupon() {
    return schedule.frequency() == 0 ? 0 : coupon;
  }

  @Override
  public Optional<DebtTerms> debtOn(LocalDate asOf) {
    return Optional.of(new DebtTerms(schedule.lastDate(), schedule.lastDate(), paidCoupon()));
  }

  @Override
  public double accruedOn(LocalDate asOf) {
    return schedule.next(asOf).map(period -> period.interestUpTo(asOf, coupon)).orElse(0.0);
  }

  @Override
  public void declare(Denomination currency, LocalDate asOf, MarketNeeds needs) {
    needs.discounting(Discounting.of(currency.code(), curve, spread));
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    Discounting discounting = Discounting.of(currency.code(), curve, spread);
    claims.add(new Claim.Payment(discounting, schedule.lastDate()), currency.unit());
    for (Accrual period : schedule.after(asOf)) {
      claims.add(
          new Claim.Payment(discounting, period.end()), period.interest(currency.unit() * coupon));
    }
  }
}
