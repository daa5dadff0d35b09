package io.tailgrid.engine.backtest;

import io.tailgrid.engine.market.MarketView;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The market of the factors that a portfolio uses.
 *
 * @param covariance of their one-day shocks, if it is supplied
 */
public record UsedMarket(MarketView view, String currency, double @Nullable [][] covariance)
    implements Serializable {}
