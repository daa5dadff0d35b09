/**
 * The one place where anything is priced.
 *
 * <p>Trades are sums of claims, and the P&amp;L of a claim is a weighted sum of <em>units</em>, the
 * things that are revalued in each scenario. Both steps are linear, so a book nets to weights on
 * units before any scenario is run.
 */
package io.tailgrid.engine.valuation;
