package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.math.Sums;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a factor's model is found: an ARMA mean; then, if its residuals show ARCH effects, a GARCH
 * variance, and else a constant one.
 *
 * @param decay of the EWMA that stands in for a fit that fails
 */
public record Procedure(Choice arma, Choice garch, Criterion criterion, double decay)
    implements Serializable {
  /** With fewer, neither a test nor a fit means anything. */
  private static final int FEWEST_SHOCKS = 30;

  private static final int SHOCKS_A_PARAMETER = 5;

  /** Shocks that differ by less than this part of their mean differ only by rounding. */
  private static final double ROUNDING = 1e-9;

  /** Orders that are fixed, or the greatest of those to search. */
  public record Choice(Orders orders, boolean fixed) implements Serializable {
    List<Orders> candidates() {
      return fixed ? List.of(orders) : orders.withSmaller();
    }
  }

  /** The test for a unit root changes no model, and is optional. */
  public FactorFit fit(DailyShocks daily, boolean testsUnitRoot) {
    double[] shocks = daily.shocks();
    int fewest =
        Math.max(
            FEWEST_SHOCKS, SHOCKS_A_PARAMETER * (2 + arma.orders().sum() + garch.orders().sum()));
    if (shocks.length < fewest) {
      return failed(daily, null, null, "these orders need a window of " + fewest);
    }
    double centre = Sums.of(shocks) / shocks.length;
    double[] centred = Arrays.stream(shocks).map(shock -> shock - centre).toArray();
    double scale = Math.sqrt(Sums.dot(centred, centred) / shocks.length);
    if (!(scale > ROUNDING * Math.abs(centre) && Double.isFinite(scale))) {
      return failed(
          daily,
          null,
          null,
          Double.isFinite(scale) ? "its shocks are all the same" : "its shocks are too large");
    }
    double[] series = Arrays.stream(centred).map(shock -> shock / scale).toArray();
    Significance unitRoot = testsUnitRoot ? DickeyFuller.of(series).orElse(null) : null;
    Fits fits = new Fits(series);
    VolatilityModel mean = best(arma.candidates().stream().map(fits::arma)).orElse(null);
    if (mean == null) {
      return failed(daily, unitRoot, null, "the search for its ARMA mean did not converge");
    }
    Significance arch = ArchEffects.of(mean.residuals()).orElse(null);
    boolean varies =
        garch.orders().first() > 0 && (garch.fixed() || (arch != null && arch.rejects()));
    Optional<VolatilityModel> model =
        varies
            ? best(
                garch.candidates().stream()
                    .filter(orders -> orders.first() > 0)
                    .map(orders -> fits.garch(mean.mean().orders(), orders)))
            : Optional.of(mean);
    return model.isPresent()
        ? new FactorFit(daily.factor(), model.get().rescaled(centre, scale), unitRoot, arch, null)
        : failed(
            daily,
            unitRoot,
            arch,
            "its GARCH likelihood has no clear maximum, as when it seldom moves");
  }

  private Optional<VolatilityModel> best(Stream<Optional<VolatilityModel>> fitted) {
    return fitted
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(model -> model.score(criterion).orElseThrow()));
  }

  private FactorFit failed(
      DailyShocks daily, @Nullable Significance unitRoot, @Nullable Significance arch, String why) {
    return new FactorFit(
        daily.factor(), VolatilityModel.ewma(daily.shocks(), decay), unitRoot, arch, why);
  }
}
