package io.tailgrid.engine.capital;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One book's capital by one approach.
 *
 * @param amounts by component, with the total last
 */
public record Charge(Map<String, Double> amounts, List<Step> working) {
  public static final String TOTAL = "total";

  public double total() {
    return Objects.requireNonNull(amounts.get(TOTAL));
  }

  /**
   * The expected loss, the rest up to the VaR, and the mean loss beyond it. The second is the
   * capital.
   */
  public static Charge economic(double expectedPnl, double valueAtRisk, double expectedShortfall) {
    Map<String, Double> amounts = new LinkedHashMap<>();
    amounts.put("expected_loss", -expectedPnl);
    amounts.put("unexpected_loss", valueAtRisk + expectedPnl);
    amounts.put("beyond_var_loss", expectedShortfall - valueAtRisk);
    amounts.put(TOTAL, valueAtRisk + expectedPnl);
    return new Charge(amounts, List.of());
  }
}
