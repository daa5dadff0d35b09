package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.dates.Accrual;
import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.math.Black;
import java.time.LocalDate;
import java.util.List;

/**
 * An option on a swap's rate under a normal volatility, by Bachelier's formula. A caplet's swap has
 * one period. Periods are latest first.
 */
public record RateOption(
    Discounting discounting,
    Discounting forwards,
    OptionTerms terms,
    List<Accrual> fixed,
    List<Accrual> floating,
    double margin)
    implements Formula {
  /**
   * The swap and its uncertainty, all as present values.
   *
   * @param annuity of a fixed rate of 1
   * @param gain of the swap that the option gives
   * @param deviation of that at expiry
   */
  public record Underlying(Value annuity, Value gain, Value deviation) {}

  public LocalDate start() {
    return floating.get(floating.size() - 1).start();
  }

  public LocalDate end() {
    return floating.get(0).end();
  }

  public Underlying underlying(Quotes market) {
    Value annuity = annuity(fixed, 1, market);
    Value leg = annuity(floating, margin, market);
    if (forwards.equals(discounting)) {
      leg =
          leg.plus(market.discount(discounting, start()))
              .minus(market.discount(discounting, end()));
    } else {
      for (Accrual period : floating) {
        leg =
            leg.plusProduct(
                market.growth(forwards, period.start(), period.end()).plus(-1),
                market.discount(discounting, period.end()));
      }
    }
    Value volatility =
        market.normalVolatility(
            terms.volatility(),
            terms.expiry(),
            leg.over(annuity.atLeast(Black.LEAST_PRICE)).negated().plus(terms.strike()));
    return new Underlying(
        annuity,
        leg.minus(annuity.times(terms.strike())).times(terms.right().sign()),
        annuity
            .times(volatility)
            .times(Math.sqrt(market.yearsTo(terms.expiry())))
            .atLeast(Black.LEAST_PRICE));
  }

  private Value annuity(List<Accrual> periods, double rate, Quotes market) {
    return rate == 0
        ? Value.ZERO
        : periods.stream()
            .map(period -> market.discount(discounting, period.end()).times(period.interest(rate)))
            .reduce(Value.ZERO, Value::plus);
  }

  @Override
  public Value value(Quotes market) {
    Underlying swap = underlying(market);
    return market.yearsTo(terms.expiry()) == 0
        ? swap.gain().atLeast(0)
        : swap.gain().positivePart(swap.deviation());
  }
}
