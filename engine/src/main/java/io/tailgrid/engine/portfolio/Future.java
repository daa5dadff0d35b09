package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;

/** A future, settled daily: worth nothing today, and the change of its price in a scenario. */
public record Future(String underlying, LocalDate lastDay) implements Instrument {
  /** One that is rolled on, and never matures. */
  public Future(String underlying) {
    this(underlying, LocalDate.MAX);
  }

  @Override
  public String type() {
    return "future";
  }

  @Override
  public boolean isPaidFor() {
    return false;
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    claims.add(new Claim.Asset(currency.code(), underlying, true), 1);
  }
}
