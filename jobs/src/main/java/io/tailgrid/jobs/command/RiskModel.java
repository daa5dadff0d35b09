package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.scenario.HistoricalScenarios;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.NormalShocks;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.input.RiskInputs;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scenarios and the distribution that the settings make of the inputs. */
public final class RiskModel {
  private final RiskInputs inputs;
  private final ModelSettings settings;
  private @Nullable NormalShocks distribution;

  public RiskModel(RiskInputs inputs, ModelSettings settings) {
    this.inputs = inputs;
    this.settings = settings;
  }

  ScenarioSource historical() {
    return HistoricalScenarios.of(inputs.history(), settings.window(), settings.shockDays());
  }

  /** The scenarios for any count. */
  IntFunction<ScenarioSource> monteCarlo(Revaluation revaluation) {
    ModelSettings.MonteCarlo drawing = settings.monteCarlo();
    return drawing
        .sampling()
        .of(distribution(), revaluation, settings.confidences(), drawing.seed());
  }

  public NormalShocks distribution() {
    if (distribution == null) {
      distribution = NormalShocks.over(settings.shockDays(), means(), checked(covariance()));
    }
    return distribution;
  }

  private double[] means() {
    List<Factor> factors = inputs.history().factors();
    double[] estimated =
        settings.mean() == ModelSettings.Mean.SAMPLE
            ? Moments.means(dailyShocks())
            : new double[factors.size()];
    return IntStream.range(0, factors.size())
        .mapToDouble(f -> Objects.requireNonNullElse(factors.get(f).mean(), estimated[f]))
        .toArray();
  }

  private double[][] covariance() {
    return switch (settings.covariance().model()) {
      case SAMPLE -> Moments.sampleCovariance(dailyShocks());
      case EWMA -> Moments.ewmaCovariance(dailyShocks(), settings.covariance().decay());
      case FILE -> inputs.covariance().orElseThrow();
    };
  }

  /** A variance that has overflowed would otherwise drop out of the factorisation unseen. */
  private double[][] checked(double[][] covariance) {
    for (int f = 0; f < covariance.length; f++) {
      if (!Double.isFinite(covariance[f][f] * settings.shockDays())) {
        throw new BadInputException(
            "The variance of "
                + inputs.history().factors().get(f).name()
                + " is too large to be a number. Check its history and its scale.");
      }
    }
    return covariance;
  }

  private double[][] dailyShocks() {
    return inputs.history().shocks(settings.window(), 1);
  }
}
