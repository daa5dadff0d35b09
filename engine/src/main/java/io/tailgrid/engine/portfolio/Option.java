package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An option on a price or on a currency.
 *
 * @param curve discounts the strike; by default the currency's
 */
public record Option(
    Underlying underlying, OptionTerms terms, OptionStyle style, @Nullable String curve)
    implements Instrument {
  @Override
  public String type() {
    return underlying instanceof Underlying.ForeignCurrency ? "fx_option" : "option";
  }

  @Override
  public LocalDate lastDay() {
    return terms.expiry();
  }

  @Override
  public void declare(Denomination currency, LocalDate asOf, MarketNeeds needs) {
    needs.discounting(Discounting.of(currency.code(), curve, null));
    underlying.declare(needs);
    needs.volatility(terms.volatility(), style.model() == OptionStyle.Model.BACHELIER);
  }

  public OptionFormula formula(Denomination currency) {
    return new OptionFormula(
        Discounting.of(currency.code(), curve, null),
        underlying,
        terms.inWholeUnitsOf(currency, style.model() == OptionStyle.Model.BACHELIER),
        style.inWholeUnitsOf(currency));
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    OptionFormula formula = formula(currency);
    claims.add(
        style.equals(OptionStyle.PLAIN)
            ? new Claim.European(formula.discounting(), underlying, formula.terms())
            : new Claim.Priced(currency.code(), formula),
        style.payoff() == OptionStyle.Payoff.DIGITAL ? currency.unit() : 1);
  }
}
