package io.tailgrid.engine.capital;

import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.portfolio.Quotes;
import io.tailgrid.engine.portfolio.RateOption;
import io.tailgrid.engine.valuation.ClaimValues;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the standardised charge sees in an option on one currency's rates. Amounts are in the
 * reporting currency.
 */
record RateExposures(StandardRules.Bands bands, LocalDate asOf, String currency) {
  /** Its delta in the two legs of its swap, whose end gives the band of its gamma and vega. */
  List<Exposure> of(RateOption option, Quotes today, double notional) {
    RateOption.Underlying swap = option.underlying(today);
    double annuity = swap.annuity().constant();
    double deviation = swap.deviation().constant();
    double distance = swap.gain().constant() / deviation;
    double paying = notional * option.terms().right().sign() * Normal.cumulative(distance);
    double coupon = option.fixed().size() > 1 ? option.terms().strike() : 0;
    double near = today.discount(option.discounting(), option.start()).constant();
    double far =
        today.discount(option.discounting(), option.end()).constant()
            + option.terms().strike() * annuity;
    double density = deviation <= Black.LEAST_PRICE ? 0 : notional * Normal.density(distance);
    return List.of(
        new Exposure.Debt(
            currency, option.start(), 0, null, paying * (bands.legsAtNotional() ? 1 : near)),
        new Exposure.Debt(
            currency, option.end(), coupon, null, -paying * (bands.legsAtNotional() ? 1 : far)),
        optionality(
            option.end(), coupon, density * annuity * annuity / deviation, density * deviation));
  }

  /**
   * Of any other formula: at each pillar, the zero-coupon position that has the same sensitivity.
   * The last gives the band.
   */
  List<Exposure> of(ClaimValues.Greeks greeks, double amount) {
    List<Exposure> found = new ArrayList<>();
    LocalDate last = asOf;
    for (Map.Entry<Factor, Double> pillar : greeks.byPillar().entrySet()) {
      Factor factor = pillar.getKey();
      LocalDate date = asOf.plus(Objects.requireNonNull(factor.pillar()).tenor());
      if (factor.type() == FactorType.RATE && date.isAfter(asOf)) {
        found.add(
            new Exposure.Debt(
                factor.currency() == null ? currency : factor.currency().code(),
                date,
                0,
                null,
                -amount * pillar.getValue() / Market.years(asOf, date)));
        last = date.isAfter(last) ? date : last;
      }
    }
    found.add(optionality(last, 0, amount * greeks.rateGamma(), amount * greeks.vega()));
    return found;
  }

  private Exposure optionality(LocalDate date, double coupon, double gamma, double vega) {
    int band = bands.of(asOf, date, coupon);
    double change = bands.yieldChanges().get(band);
    return new Exposure.Optionality(
        RiskClass.RATE, currency + " band " + (band + 1), gamma * change * change, vega);
  }
}
