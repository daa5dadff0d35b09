package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.Response;
import io.tailgrid.engine.math.Black;
import java.io.Serializable;
import java.util.function.Consumer;

/** A quantity that formulas read, and that scenarios may move. */
sealed interface Input extends Serializable {
  /** Its row in a block, which is right after each call of the refresher that it may give. */
  double[] bind(MarketBlock block, Consumer<Runnable> refreshers);

  Response response(Market market);

  /** A factor's own. */
  record Level(int factor, boolean isVolatility) implements Input {
    @Override
    public double[] bind(MarketBlock block, Consumer<Runnable> refreshers) {
      return block.level(factor);
    }

    @Override
    public Response response(Market market) {
      return market.levelResponse(factor);
    }
  }

  /** Its logarithm. */
  record LogLevel(int factor, double logToday) implements Input {
    @Override
    public double[] bind(MarketBlock block, Consumer<Runnable> refreshers) {
      Black.Logged spot = block.newLogged();
      refreshers.accept(() -> block.spot(factor, logToday, spot));
      return spot.log();
    }

    @Override
    public Response response(Market market) {
      return market.logResponse(factor);
    }
  }

  /** The square of a volatility, which is taken as 0 below that. */
  record Variance(int factor) implements Input {
    @Override
    public double[] bind(MarketBlock block, Consumer<Runnable> refreshers) {
      double[] row = block.newRow();
      refreshers.accept(
          () -> {
            block.kernels().atLeast(0, block.level(factor), row);
            block.kernels().multiply(row, row, row);
          });
      return row;
    }

    @Override
    public Response response(Market market) {
      double slope = market.slope(factor);
      return new Response(new int[] {factor}, new double[] {0}, new double[] {2 * slope * slope})
          .plus(2 * market.level(factor), market.levelResponse(factor));
    }
  }

  /** The change in a pillar's continuous zero rate. */
  record RateChange(int pillar) implements Input {
    @Override
    public double[] bind(MarketBlock block, Consumer<Runnable> refreshers) {
      return block.zeroRateChange(pillar);
    }

    @Override
    public Response response(Market market) {
      return market.zeroRateResponse(pillar);
    }
  }

  /** The logarithm of one currency's price in another. */
  record LogCross(String code, Conversion foreign, Conversion domestic) implements Input {
    @Override
    public double[] bind(MarketBlock block, Consumer<Runnable> refreshers) {
      double[] row = block.newRow();
      double[] bought = block.fx(foreign).log();
      double[] sold = block.fx(domestic).log();
      refreshers.accept(() -> block.kernels().linear(1, bought, -1, sold, 0, row));
      return row;
    }

    @Override
    public Response response(Market market) {
      return foreign.logResponse(market).plus(-1, domestic.logResponse(market));
    }
  }

  /**
   * What is added to the volatilities that are given as numbers: nothing, but the derivative by it
   * is wanted.
   */
  record FixedShift() implements Input {
    @Override
    public double[] bind(MarketBlock block, Consumer<Runnable> refreshers) {
      return block.newRow();
    }

    @Override
    public Response response(Market market) {
      return Response.NONE;
    }
  }

  /** Likewise, the part of themselves by which they grow. */
  record FixedGrowth() implements Input {
    @Override
    public double[] bind(MarketBlock block, Consumer<Runnable> refreshers) {
      return block.newRow();
    }

    @Override
    public Response response(Market market) {
      return Response.NONE;
    }
  }
}
