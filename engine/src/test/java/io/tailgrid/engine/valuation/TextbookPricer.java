package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.FxForward;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Spot;
import io.tailgrid.engine.portfolio.Swap;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Values a trade on the test desk straight from its formula, with none of the engine's pricing. */
final class TextbookPricer {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private final Market today;
  private final Map<String, Double> levels = new HashMap<>();

  TextbookPricer(Market today, IntToDoubleFunction shocks) {
    this.today = today;
    for (int f = 0; f < today.factors().size(); f++) {
      double shock = shocks.applyAsDouble(f);
      levels.put(
          today.factors().get(f).name(),
          switch (today.factors().get(f).shock()) {
            case LOG -> today.level(f) * StrictMath.exp(shock);
            case RELATIVE -> today.level(f) * (1 + shock);
            case ABSOLUTE -> today.level(f) + shock;
          });
    }
  }

  double value(Position position) {
    String currency = position.currency().code();
    return position.quantity() * local(position.instrument(), currency) * dollars(currency);
  }

  private double local(Instrument instrument, String currency) {
    if (instrument instanceof Spot spot) {
      return levels.get(spot.underlying());
    } else if (instrument instanceof Future future) {
      return levels.get(future.underlying()) - today.level(today.indexOf(future.underlying()));
    } else if (instrument instanceof FxForward forward) {
      return discount(forward.bought(), forward.maturity())
              * dollars(forward.bought())
              / dollars(currency)
          - forward.strike() * discount(currency, forward.maturity());
    } else if (instrument instanceof Bond bond) {
      return bond(bond, currency);
    } else if (instrument instanceof Swap swap) {
      List<LocalDate> resets =
          dates(swap.fixedLeg().schedule().maturity(), swap.floatingLeg().schedule().frequency());
      return bond(swap.fixedLeg(), currency)
          - (1 + swap.floatingLeg().fixing() / swap.floatingLeg().schedule().frequency())
              * discount(currency, resets.get(resets.size() - 1));
    } else if (instrument instanceof Option option) {
      return option(option, currency);
    }
    return 1;
  }

  private double bond(Bond bond, String currency) {
    ToDoubleFunction<LocalDate> discount =
        date ->
            discount(currency, date) * (bond.spread() == null ? 1 : discount(bond.spread(), date));
    double value = discount.applyAsDouble(bond.schedule().maturity());
    if (bond.schedule().frequency() > 0) {
      value +=
          bond.coupon()
              / bond.schedule().frequency()
              * dates(bond.schedule().maturity(), bond.schedule().frequency()).stream()
                  .mapToDouble(discount)
                  .sum();
    }
    return value;
  }

  private double option(Option option, String currency) {
    OptionTerms terms = option.terms();
    double years = years(terms.expiry());
    double asset =
        option.underlying() instanceof Underlying.Price price
            ? levels.get(price.factor()) * StrictMath.exp(-price.dividendYield() * years)
            : dollars("GBP") / dollars(currency) * discount("GBP", terms.expiry());
    double bond = terms.strike() * discount(currency, terms.expiry());
    double volatility =
        terms.volatility() instanceof Volatility.Quoted quoted
            ? levels.get(quoted.factor())
            : ((Volatility.Fixed) terms.volatility()).value();
    double sign = terms.right() == OptionTerms.Right.CALL ? 1 : -1;
    if (asset <= 0 || volatility <= 0) {
      return Math.max(0, sign * (Math.max(asset, 0) - bond));
    }
    double deviation = volatility * Math.sqrt(years);
    double d1 = StrictMath.log(asset / bond) / deviation + deviation / 2;
    return sign
        * (asset * NORMAL.cumulativeProbability(sign * d1)
            - bond * NORMAL.cumulativeProbability(sign * (d1 - deviation)));
  }

  private List<LocalDate> dates(LocalDate maturity, int frequency) {
    List<LocalDate> dates = new ArrayList<>();
    while (maturity.minusMonths(dates.size() * 12L / frequency).isAfter(today.asOf())) {
      dates.add(maturity.minusMonths(dates.size() * 12L / frequency));
    }
    return dates;
  }

  private double discount(String curve, LocalDate date) {
    TreeMap<Double, Double> rates = new TreeMap<>();
    for (Factor factor : today.factors()) {
      if (factor.pillar() != null && factor.pillar().curve().equals(curve)) {
        double rate = levels.get(factor.name());
        rates.put(
            years(today.asOf().plus(factor.pillar().tenor())),
            factor.quote() == RateQuote.ANNUAL ? StrictMath.log(1 + rate) : rate);
      }
    }
    double held = Math.max(rates.firstKey(), Math.min(rates.lastKey(), years(date)));
    double left = rates.floorKey(held);
    double right = rates.ceilingKey(held);
    double rate =
        left == right
            ? rates.get(left)
            : (rates.get(left) * (right - held) + rates.get(right) * (held - left))
                / (right - left);
    return StrictMath.exp(-rate * years(date));
  }

  private double years(LocalDate date) {
    return (double) (date.toEpochDay() - today.asOf().toEpochDay()) / 365;
  }

  private double dollars(String currency) {
    return currency.equals("USD")
        ? 1
        : levels.get("EURUSD") / (currency.equals("EUR") ? 1 : levels.get("EURGBP"));
  }
}
