package io.tailgrid.jobs.page;

import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.engine.timeseries.Garch;
import io.tailgrid.engine.timeseries.Orders;
import io.tailgrid.engine.timeseries.Significance;
import io.tailgrid.engine.timeseries.VolatilityModel;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Choice;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tone;
import io.tailgrid.jobs.report.Terminal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Each factor's model, and its conditional volatility. The dates are those of the shocks. */
public record VolatilityPage(List<FactorFit> fits, List<LocalDate> dates) implements JobPage {
  /** Of all charts together. Each takes some 60 bytes. */
  private static final int MOST_DAYS = 30_000;

  private static final int MOST_MODELS = 1000;
  private static final MathContext DRAWN = new MathContext(4);

  @Override
  public String title() {
    return "Volatility";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    double[] heat = fits.stream().mapToDouble(VolatilityPage::heat).toArray();
    List<FactorFit> hottest =
        Labels.greatest(heat.length, heat.length, place -> heat[place]).stream()
            .map(fits::get)
            .toList();
    int charts = Math.min(fits.size(), Math.max(1, MOST_DAYS / dates.size()));
    return List.of(
        Section.full(
            "Conditional volatility",
            new Choice(
                "Factor",
                hottest.stream()
                    .limit(charts)
                    .map(
                        fit ->
                            new Choice.View(
                                Terminal.printable(fit.factor()), List.of(chart(fit.model()))))
                    .toList()),
            new Remark(
                "The factors whose next deviation is highest against their mean one come first."
                    + (charts < fits.size()
                        ? " Only the first "
                            + charts
                            + " are drawn; volatility.factors chooses others."
                        : ""))),
        warnings.full(),
        Section.full(
            "Models",
            Listing.firstOf(
                "volatility_models",
                List.of(
                    "Factor",
                    "Mean",
                    "Variance",
                    "ADF p",
                    "ARCH p",
                    "Persistence",
                    "Next deviation",
                    "Over its mean"),
                hottest,
                MOST_MODELS,
                VolatilityPage::cells)));
  }

  /** The next day's deviation over the root of the mean variance. */
  private static double heat(FactorFit fit) {
    double usual = Arrays.stream(fit.model().variances(0)).average().orElse(0);
    return usual > 0 ? Math.sqrt(fit.model().varianceOver(1) / usual) : 0;
  }

  private static List<Cell> cells(FactorFit fit) {
    Garch variance = fit.model().variance();
    return List.of(
        Cell.of(fit.factor()),
        Cell.of(fit.meanName()),
        Cell.of(fit.varianceName()),
        Cell.fixed(fit.unitRoot().map(Significance::pValue).orElse(null), 4),
        Cell.fixed(fit.arch().map(Significance::pValue).orElse(null), 4),
        Cell.fixed(variance.orders().equals(Orders.NONE) ? null : variance.persistence(), 4),
        Cell.fixed(Math.sqrt(fit.model().varianceOver(1)), 6),
        Cell.fixed(heat(fit), 2));
  }

  private Chart chart(VolatilityModel model) {
    int days = Math.min(MOST_DAYS, model.residuals().length);
    UnaryOperator<double[]> drawn =
        values ->
            Arrays.stream(values)
                .skip(values.length - (long) days)
                .map(value -> new BigDecimal(value).round(DRAWN).doubleValue())
                .toArray();
    return new Chart(
        "The size of each day's shock about its mean, and the standard deviation that was forecast for it, in the shock's own units.",
        Chart.Axis.of("", dates.stream().skip(dates.size() - (long) days)),
        Chart.Axis.numbers(""),
        List.of(
            Chart.Series.along(
                "Shock",
                Chart.Shape.BARS,
                Tone.FAINT,
                drawn.apply(Arrays.stream(model.residuals()).map(Math::abs).toArray())),
            Chart.Series.along(
                "Deviation",
                Chart.Shape.LINE,
                Tone.PLAIN,
                drawn.apply(Arrays.stream(model.variances(0)).map(Math::sqrt).toArray()))),
        List.of());
  }
}
