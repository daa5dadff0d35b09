package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A bought forward rate agreement: it pays the fixed rate, and is settled at its start, discounted
 * at the floating one.
 *
 * @param interest what the fixed rate earns from the start to the end
 * @param projection the curve of the forward rate; by default the discount curve
 */
public record Fra(
    LocalDate start,
    LocalDate end,
    double interest,
    @Nullable String curve,
    @Nullable String projection)
    implements Instrument {
  @Override
  public String type() {
    return "fra";
  }

  @Override
  public LocalDate lastDay() {
    return start.minusDays(1);
  }

  @Override
  public boolean isPaidFor() {
    return false;
  }

  @Override
  public void decompose(Denomination currency, LocalDate asOf, Claims claims) {
    Discounting discounting = Discounting.of(currency.code(), curve, null);
    claims.add(new Claim.Payment(discounting, start), currency.unit());
    claims.add(
        projection == null || projection.equals(discounting.curve())
            ? new Claim.Payment(discounting, end)
            : new Claim.Grown(discounting, start, projection, end, start),
        -currency.unit() * (1 + interest));
  }
}
