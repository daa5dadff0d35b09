package io.tailgrid.engine.valuation;

import java.util.function.UnaryOperator;

/**
 * First derivatives of value by each factor's shock.
 *
 * @param byNode by node of the book tree, then by factor
 * @param tradePnl gives each trade's first-order P&amp;L under one shock for each factor
 */
public record Sensitivities(double[][] byNode, UnaryOperator<double[]> tradePnl) {}
