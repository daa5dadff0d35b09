package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.market.Denomination;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * A trade in a book.
 *
 * @param book a path such as {@code Rates/Swaps}
 * @param quantity times any multiplier; negative is short
 * @param origin where it was read, such as {@code positions.csv line 14}
 */
public record Position(
    String tradeId,
    String book,
    double quantity,
    Denomination currency,
    Instrument instrument,
    String origin)
    implements Serializable {

  public boolean isLiveOn(LocalDate asOf) {
    return !asOf.isAfter(instrument.lastDay());
  }

  /** The claims that the whole quantity is the sum of: none once it has matured. */
  public void decompose(LocalDate asOf, Instrument.Claims claims) {
    if (isLiveOn(asOf)) {
      try {
        instrument.decompose(
            currency, asOf, (claim, amount) -> claims.add(claim, quantity * amount));
      } catch (BadInputException e) {
        throw new BadInputException(where() + ": " + e.getMessage());
      }
    }
  }

  /** A matured position needs nothing. */
  public void declare(LocalDate asOf, MarketNeeds needs) {
    if (isLiveOn(asOf)) {
      instrument.declare(currency, asOf, needs);
    }
  }

  /** The same terms, in another book or size. */
  public Position with(String otherBook, double otherQuantity) {
    return new Position(tradeId, otherBook, otherQuantity, currency, instrument, origin);
  }

  /** How a message names it. */
  public String where() {
    return origin + " (trade " + tradeId + ")";
  }
}
