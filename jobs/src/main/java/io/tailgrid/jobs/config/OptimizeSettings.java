package io.tailgrid.jobs.config;

import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The settings of the {@code optimize} job.
 *
 * @param model with only the method that measures risk
 * @param confidence of the ES that is made least
 * @param floor on the expected one-day return; empty for that of today's weights
 * @param book whose trades are weighed
 */
public record OptimizeSettings(
    RunSettings run,
    ModelSettings model,
    GridSettings grid,
    Optional<SuppliedSettings> supplied,
    Goal goal,
    Confidence confidence,
    Optional<Double> floor,
    double leastWeight,
    double greatestWeight,
    String book,
    int frontierPoints) {
  private static final String CURRENT = "current";
  private static final String NONE = "none";
  private static final ValueType<String> FLOOR =
      ValueType.of(
          "current, none, or an expected one-day return such as 0.0002",
          text ->
              Optional.of(text)
                  .filter(
                      any ->
                          text.equals(CURRENT)
                              || text.equals(NONE)
                              || Double.isFinite(new BigDecimal(text).doubleValue())),
          text -> text);

  /** What is made least. */
  public enum Goal {
    MIN_VARIANCE,
    MIN_ES
  }

  public static OptimizeSettings of(Settings settings) {
    return settings.checked(OptimizeSettings::read);
  }

  static OptimizeSettings read(Settings settings) {
    RunSettings run = RunSettings.readWithPositions(settings, "optimize");
    ModelSettings all = ModelSettings.read(settings);
    List<Method> methods = all.spec().methods();
    Goal goal = settings.get("optimize.objective", ValueType.choice(Goal.class), Goal.MIN_VARIANCE);
    Optional<Method> first =
        methods.stream()
            .filter(method -> goal == Goal.MIN_VARIANCE || method.isSimulated())
            .findFirst();
    if (first.isEmpty()) {
      settings.reject(
          "methods",
          "has none with scenarios, over which ES could be made least. Add historical, monte-carlo or supplied.");
    }
    Method method = first.orElse(Method.PARAMETRIC);
    Confidence confidence =
        new Confidence(
            settings.get(
                "optimize.confidence", ValueType.FRACTION, all.spec().highestConfidence().level()));
    ModelSettings model =
        all.of(
            all.spec()
                .only(
                    method,
                    Stream.concat(all.spec().confidences().stream(), Stream.of(confidence))
                        .distinct()
                        .toArray(Confidence[]::new)));
    model.checkMethodsAndWindow(settings);
    String floor = settings.get("optimize.min-return", FLOOR, CURRENT);
    Optional<Double> least = settings.optional("optimize.min-weight", ValueType.NUMBER);
    boolean longOnly = settings.get("optimize.long-only", ValueType.FLAG, least.orElse(0.0) >= 0);
    if (longOnly && least.orElse(0.0) < 0) {
      settings.reject(
          "optimize.min-weight",
          "allows short positions, and optimize.long-only does not. Change either.");
    }
    return new OptimizeSettings(
        run,
        model,
        GridSettings.read(settings),
        SuppliedSettings.read(settings, methods).filter(any -> method == Method.SUPPLIED),
        goal,
        confidence,
        floor.equals(CURRENT)
            ? Optional.empty()
            : Optional.of(
                floor.equals(NONE) ? Double.NEGATIVE_INFINITY : Double.parseDouble(floor)),
        least.orElse(longOnly ? 0 : Double.NEGATIVE_INFINITY),
        settings.optional("optimize.max-weight", ValueType.NUMBER).orElse(Double.POSITIVE_INFINITY),
        settings.get("optimize.book", ValueType.TEXT, BookTree.TOTAL),
        settings.get("optimize.frontier", ValueType.whole(0, 1000), 5));
  }

  public InputNeeds needs() {
    InputNeeds needs =
        model
            .needsOf(model.spec())
            .withExtras(List.of(), Set.of(InputNeeds.Extra.TRADE_DETAILS), Optional.empty());
    return goal == Goal.MIN_VARIANCE || model.spec().mean() == RiskSpec.Mean.SAMPLE
        ? needs.withCovariance(model)
        : needs;
  }
}
