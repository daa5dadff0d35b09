/**
 * VaR, expected shortfall and contributions, in closed form or from the tails of a simulation.
 * Losses are positive, and in the reporting currency.
 */
package io.tailgrid.engine.measure;
