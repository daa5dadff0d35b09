/** Models of one factor's shocks over time: tests, ARMA means and GARCH variances. */
package io.tailgrid.engine.timeseries;
