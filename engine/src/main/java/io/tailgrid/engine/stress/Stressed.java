package io.tailgrid.engine.stress;

/**
 * A scenario, and what it does.
 *
 * @param shocks by used factor
 * @param pnl by node
 */
public record Stressed(String name, double[] shocks, double[] pnl) {}
