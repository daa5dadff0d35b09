package io.tailgrid.engine.scenario;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.timeseries.VolatilityModel;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One factor's history at today's volatility, after Hull and White (1998): each day's residual is
 * multiplied by the deviation now forecast, over the one that was forecast for that day.
 *
 * @param daily its one-day shocks, oldest first, which the model is of
 * @param days how many of them make one scenario
 */
public record FilteredShocks(Factor factor, double[] daily, VolatilityModel model, int days) {
  /**
   * A move of so many deviations after a time so much calmer than today is more likely a thaw than
   * a crash.
   */
  private static final double FAR_OUT = 15;

  private static final double MUCH_CALMER = 3;

  /**
   * One for each day on which a whole span ends. The k-th day of each takes the forecast for k days
   * ahead.
   */
  public double[] shocks() {
    double[] variances = model.variances(days);
    double[] shocks = new double[daily.length - days + 1];
    for (int first = 0; first < shocks.length; first++) {
      for (int ahead = 0; ahead < days; ahead++) {
        int day = first + ahead;
        double shock = daily[day] + model.residuals()[day] * (ratio(variances, day, ahead) - 1);
        // A price can lose no more than all of itself.
        shocks[first] =
            factor
                .shock()
                .then(
                    shocks[first],
                    factor.shock() == ShockKind.RELATIVE ? Math.max(-1, shock) : shock);
      }
    }
    return shocks;
  }

  private double ratio(double[] variances, int day, int ahead) {
    return variances[day] > 0 ? Math.sqrt(variances[daily.length + ahead] / variances[day]) : 1;
  }

  /**
   * A warning, if a move that ended a halt or a peg is blown up. The dates are those of the daily
   * shocks.
   */
  public Optional<Finding> doubt(List<LocalDate> dates) {
    double[] variances = model.variances(1);
    double[] sizes = Arrays.stream(model.standardisedResiduals()).map(Math::abs).toArray();
    return IntStream.range(0, daily.length)
        .filter(day -> sizes[day] > FAR_OUT && ratio(variances, day, 0) > MUCH_CALMER)
        .boxed()
        .max(Comparator.comparingDouble(day -> sizes[day]))
        .map(
            day ->
                Finding.warning(
                    "filtered_jump",
                    factor.name(),
                    dates.get(day),
                    "Volatility weighting multiplies the shock of "
                        + factor.name()
                        + " on "
                        + dates.get(day)
                        + " by "
                        + Words.number(Math.rint(ratio(variances, day, 0)))
                        + ", since it had hardly moved before. If it was halted, leave those dates empty and give it a proxy."));
  }
}
