package io.tailgrid.jobs.lake;

import io.tailgrid.engine.timeseries.Criterion;
import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.engine.timeseries.Significance;
import java.util.List;

/** The table of the {@code volatility} job. */
public final class VolatilityTable {
  static final TableSchema<FactorFit> MODELS =
      TableSchema.<FactorFit>named("volatility_models")
          .text("factor", FactorFit::factor)
          .count("observations", row -> row.model().residuals().length)
          .number("adf_statistic", row -> row.unitRoot().map(Significance::statistic).orElse(null))
          .number("adf_p", row -> row.unitRoot().map(Significance::pValue).orElse(null))
          .integer("adf_lags", row -> row.unitRoot().map(Significance::lags).orElse(null))
          .number("arch_lm_statistic", row -> row.arch().map(Significance::statistic).orElse(null))
          .number("arch_lm_p", row -> row.arch().map(Significance::pValue).orElse(null))
          .numbers("ar", row -> row.model().mean().ar())
          .numbers("ma", row -> row.model().mean().ma())
          .numbers("alpha", row -> row.model().variance().alpha())
          .numbers("beta", row -> row.model().variance().beta())
          .number("mu", row -> row.model().mean().mean())
          .number("omega", row -> row.model().variance().omega())
          .number("log_likelihood", row -> row.model().logLikelihood())
          .number("aic", row -> row.model().score(Criterion.AIC).orElse(null))
          .number("bic", row -> row.model().score(Criterion.BIC).orElse(null))
          .number("next_variance", row -> row.model().varianceOver(1))
          .flag("converged", FactorFit::converged);

  private VolatilityTable() {}

  public static void write(List<FactorFit> fits, RunOutput output) {
    output.write(MODELS, fits::forEach);
  }
}
