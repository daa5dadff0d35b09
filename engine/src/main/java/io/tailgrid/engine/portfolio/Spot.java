package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.market.FactorType;
import java.time.LocalDate;

/**
 * A share or a commodity, held outright.
 *
 * @param kind equity or commodity
 */
public record Spot(FactorType kind, String underlying) implements Instrument {
  @Override
  public String type() {
    return Words.label(kind);
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    claims.add(new Claim.Asset(currency.code(), underlying, false), 1);
  }
}
