package io.tailgrid.jobs.report;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.engine.timeseries.Garch;
import io.tailgrid.engine.timeseries.Orders;
import java.util.List;

/** The models of a {@code volatility} run that fit on a screen. */
public final class VolatilitySummary {
  private static final int MOST_FACTORS = 30;

  private VolatilitySummary() {}

  public static void print(List<FactorFit> fits, Terminal terminal) {
    TextTable table =
        new TextTable(
            "factor", "ADF p", "mean", "ARCH p", "variance", "persistence", "next deviation");
    for (FactorFit fit : fits.subList(0, Math.min(fits.size(), MOST_FACTORS))) {

      Garch variance = fit.model().variance();
      boolean constant = variance.orders().equals(Orders.NONE);
      table.add(
          fit.factor(),
          fit.unitRoot().map(test -> decimal(test.pValue())).orElse(""),
          fit.meanName(),
          fit.arch().map(test -> decimal(test.pValue())).orElse(""),
          fit.varianceName(),
          constant ? "" : decimal(variance.persistence()),
          Words.number(Math.sqrt(fit.model().varianceOver(1))));
    }
    table.print(terminal);
    if (fits.size() > MOST_FACTORS) {
      terminal.result(
          "  and "
              + Words.count(fits.size() - MOST_FACTORS, "further factor")
              + " in the volatility_models table");
    }
  }

  private static String decimal(double value) {
    return Amounts.fixed(value, 4);
  }
}
