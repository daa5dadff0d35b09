/** Risk as of past dates, and tests of it against what happened. */
package io.tailgrid.engine.backtest;
