package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;

/** A balance in a currency. */
public record Cash() implements Instrument {
  @Override
  public String type() {
    return "cash";
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    claims.add(new Claim.Money(currency.code()), currency.unit());
  }
}
