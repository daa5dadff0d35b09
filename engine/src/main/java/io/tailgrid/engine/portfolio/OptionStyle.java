package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What sets an option apart from a plain European one under Black-Scholes. */
public record OptionStyle(Exercise exercise, Payoff payoff, @Nullable Barrier barrier, Model model)
    implements Serializable {
  public static final OptionStyle PLAIN =
      new OptionStyle(Exercise.EUROPEAN, Payoff.VANILLA, null, Model.BLACK_SCHOLES);

  /** At expiry, or at any time up to it. */
  public enum Exercise {
    EUROPEAN,
    AMERICAN
  }

  /** A digital pays 1 if it ends in the money. */
  public enum Payoff {
    VANILLA,
    DIGITAL
  }

  /**
   * The last two are of a futures price, which has no drift. Bachelier's is normal, and may be
   * negative.
   */
  public enum Model {
    BLACK_SCHOLES,
    BLACK_76,
    BACHELIER
  }

  /** Where a barrier lies from the spot, and whether touching it starts the option or ends it. */
  public enum Knock {
    UP_IN,
    UP_OUT,
    DOWN_IN,
    DOWN_OUT
  }

  /** One that is watched continuously, and pays no rebate. */
  public record Barrier(Knock knock, double level) implements Serializable {
    /** 1 if the prices that have not touched it are above it, and else -1. */
    public int side() {
      return knock == Knock.DOWN_IN || knock == Knock.DOWN_OUT ? 1 : -1;
    }

    public boolean knocksIn() {
      return knock == Knock.UP_IN || knock == Knock.DOWN_IN;
    }
  }

  OptionStyle inWholeUnitsOf(Denomination currency) {
    return barrier == null
        ? this
        : new OptionStyle(
            exercise,
            payoff,
            new Barrier(barrier.knock(), barrier.level() * currency.unit()),
            model);
  }
}
