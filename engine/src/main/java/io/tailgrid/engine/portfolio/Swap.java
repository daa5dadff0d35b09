package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;

/** Receives a fixed rate and pays a floating one: a bond less a note, whose faces cancel. */
public record Swap(Bond fixedLeg, FloatingLeg floatingLeg) implements Instrument {
  @Override
  public String type() {
    return "swap";
  }

  @Override
  public LocalDate lastDay() {
    return fixedLeg.lastDay();
  }

  @Override
  public boolean isPaidFor() {
    return false;
  }

  public Frn note() {
    return new Frn(floatingLeg, fixedLeg.curve(), null);
  }

  @Override
  public double accruedOn(LocalDate asOf) {
    return fixedLeg.accruedOn(asOf) - note().accruedOn(asOf);
  }

  @Override
  public void declare(Denomination currency, LocalDate asOf, MarketNeeds needs) {
    note().declare(currency, asOf, needs);
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    fixedLeg.decompose(currency, asOf, claims);
    note().decompose(currency, asOf, (claim, amount) -> claims.add(claim, -amount));
  }
}
