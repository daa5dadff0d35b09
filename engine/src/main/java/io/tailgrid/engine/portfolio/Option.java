package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A European option on a price (Black-Scholes-Merton) or on a currency (Garman-Kohlhagen).
 *
 * @param curve discounts the strike; by default the currency's
 */
public record Option(Underlying underlying, OptionTerms terms, @Nullable String curve)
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
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    claims.add(
        new Claim.European(
            Discounting.of(currency.code(), curve, null),
            underlying,
            terms.inWholeUnitsOf(currency)),
        1);
  }
}
