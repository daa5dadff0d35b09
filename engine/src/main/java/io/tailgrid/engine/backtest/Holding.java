package io.tailgrid.engine.backtest;

import io.tailgrid.engine.portfolio.Portfolio;

/** A portfolio, and the market of the factors that it uses on some date. */
public record Holding(Portfolio portfolio, UsedMarket market) {}
