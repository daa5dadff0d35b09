package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.dates.Accrual;
import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A floating-rate note of face one, at its dirty value.
 *
 * @param curve the discount curve; by default the currency's
 * @param spread a curve that is added to it
 */
public record Frn(FloatingLeg leg, @Nullable String curve, @Nullable String spread)
    implements Instrument {
  @Override
  public String type() {
    return "frn";
  }

  @Override
  public LocalDate lastDay() {
    return leg.schedule().lastDate().minusDays(1);
  }

  @Override
  public Optional<DebtTerms> debtOn(LocalDate asOf) {
    boolean isRunning =
        leg.fixing() != null && leg.isFixed(leg.schedule().next(asOf).orElseThrow(), asOf);
    return Optional.of(
        new DebtTerms(
            leg.schedule().lastDate(),
            leg.nextReset(asOf),
            isRunning ? leg.runningRate() : leg.margin()));
  }

  @Override
  public double accruedOn(LocalDate asOf) {
    return leg.schedule()
        .next(asOf)
        .filter(period -> leg.isFixed(period, asOf))
        .map(period -> period.interestUpTo(asOf, leg.runningRate()))
        .orElse(0.0);
  }

  @Override
  public void declare(Denomination currency, LocalDate asOf, MarketNeeds needs) {
    leg.declare(Discounting.of(currency.code(), curve, spread), needs);
  }

  /**
   * On a single curve, the forward coupons and the face are together worth par at the next reset.
   */
  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    Discounting discounting = Discounting.of(currency.code(), curve, spread);
    Discounting forwards = leg.forwardsOf(discounting);
    boolean isSingle = forwards.equals(discounting);
    List<Accrual> periods = leg.schedule().after(asOf);
    Accrual next = periods.get(periods.size() - 1);
    boolean isRunning = leg.isFixed(next, asOf);
    double running = isRunning ? next.interest(leg.runningRate()) : 0;
    claims.add(
        new Claim.Payment(discounting, isRunning ? next.end() : next.start()),
        currency.unit() * ((isSingle ? 1 : 0) + running));
    if (!isSingle) {
      claims.add(new Claim.Payment(discounting, leg.schedule().lastDate()), currency.unit());
    }
    for (Accrual period : periods.subList(0, periods.size() - (isRunning ? 1 : 0))) {
      if (!isSingle) {
        claims.add(
            new Claim.Grown(
                discounting, period.end(), forwards.curve(), period.start(), period.end()),
            currency.unit());
      }
      if (!isSingle || leg.margin() != 0) {
        claims.add(
            new Claim.Payment(discounting, period.end()),
            currency.unit() * (period.interest(leg.margin()) - (isSingle ? 0 : 1)));
      }
    }
  }
}
