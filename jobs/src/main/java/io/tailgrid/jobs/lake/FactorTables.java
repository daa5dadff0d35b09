package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.measure.BenchmarkSplit;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.valuation.Sensitivities;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a {@code var} run that say which factors its risk comes from. */
public record FactorTables(ValuationPlan plan, RiskSpec model, RunOutput output) {
  /** Stands for a factor in the row of the volatilities that positions give as numbers. */
  private static final String FIXED_VOLATILITIES = "(fixed vol)";

  private static final double POINT = 0.01;
  private static final double BASIS_POINT = 0.0001;

  static final TableSchema<Sensitivity> SENSITIVITIES =
      TableSchema.<Sensitivity>named("sensitivities")
          .include(Node.COLUMNS, Sensitivity::node)
          .text("factor", Sensitivity::factor)
          .text("factor_type", row -> Words.label(row.type()))
          .number("delta", Sensitivity::delta)
          .number("gamma", Sensitivity::gamma)
          .number("vega", row -> row.deltaOver(FactorType.VOL, POINT))
          .number("dv01", row -> row.deltaOver(FactorType.RATE, -BASIS_POINT))
          .number("cs01", row -> row.deltaOver(FactorType.SPREAD, -BASIS_POINT))
          .number("exposure", Sensitivity::exposure)
          .number(
              "confidence",
              row ->
                  row.marginal()
                      .map(found -> found.key().confidence().level().doubleValue())
                      .orElse(null))
          .integer(
              "horizon_days",
              row -> row.marginal().map(found -> found.key().horizonDays()).orElse(null))
          .number("marginal_var", row -> row.marginal().map(Marginal::slope).orElse(null))
          .number(
              "var_contribution",
              row -> row.marginal().map(found -> found.slope() * row.exposure()).orElse(null));

  static final TableSchema<Beta> BETAS =
      TableSchema.<Beta>named("betas")
          .text("factor", Beta::factor)
          .text("benchmark", Beta::benchmark)
          .number("beta", row -> row.regression().beta())
          .number("systematic_volatility", row -> row.regression().systematic())
          .number("specific_volatility", row -> row.regression().specific())
          .number("systematic_share", row -> row.regression().systematicShare().orElse(null));

  static final TableSchema<BookSplit> SYSTEMATIC_RISK =
      TableSchema.<BookSplit>named("systematic_risk")
          .include(Key.COLUMNS, BookSplit::key)
          .include(Node.COLUMNS, BookSplit::node)
          .text("benchmark", BookSplit::benchmark)
          .number("beta_exposure", row -> row.regression().beta())
          .number("systematic_var", row -> row.regression().systematicVar(row.key().confidence()))
          .number("specific_var", row -> row.regression().specificVar(row.key().confidence()))
          .number("systematic_share", row -> row.regression().systematicShare().orElse(null));

  private record Sensitivity(
      Node node,
      String factor,
      FactorType type,
      double delta,
      @Nullable Double gamma,
      double exposure,
      Optional<Marginal> marginal) {
    @Nullable Double deltaOver(FactorType only, double move) {
      return type == only ? delta * move : null;
    }
  }

  private record Marginal(Key key, double slope) {}

  private record Beta(String factor, String benchmark, BenchmarkSplit.Regression regression) {}

  private record BookSplit(
      Key key, Node node, String benchmark, BenchmarkSplit.Regression regression) {}

  /** The first is there if the run has a covariance, and the second if it has a benchmark. */
  public void write(Optional<ParametricRisk> linear, Optional<BenchmarkSplit> split) {
    output.write(SENSITIVITIES, sink -> nodes().forEach(node -> sensitivities(node, linear, sink)));
    output.write(BETAS, sink -> split.stream().flatMap(this::betas).forEach(sink));
    output.write(SYSTEMATIC_RISK, sink -> split.stream().flatMap(this::bookSplits).forEach(sink));
  }

  private Stream<Node> nodes() {
    BookTree books = plan.portfolio().books();
    return IntStream.range(0, books.size()).mapToObj(number -> new Node(books, number));
  }

  private Key keyAt(Confidence confidence) {
    return new Key(Method.PARAMETRIC, confidence, model.horizon().days());
  }

  private void sensitivities(
      Node node, Optional<ParametricRisk> linear, Consumer<Sensitivity> sink) {
    Sensitivities all = plan.sensitivities();
    int number = node.number();
    Key key = keyAt(model.highestConfidence());
    Optional<double[]> marginals = linear.map(risk -> risk.marginalVar(number, key.confidence()));
    List<Factor> factors = plan.market().factors();
    for (int f = 0; f < factors.size(); f++) {
      if (all.byNode()[number][f] != 0 || all.bendsByNode()[number][f] != 0) {
        int factor = f;
        sink.accept(
            new Sensitivity(
                node,
                factors.get(f).name(),
                factors.get(f).type(),
                all.delta(number, f),
                all.gamma(number, f),
                all.byNode()[number][f],
                marginals.map(slopes -> new Marginal(key, slopes[factor]))));
      }
    }
    if (all.fixedVegas()[number] != 0) {
      sink.accept(
          new Sensitivity(
              node,
              FIXED_VOLATILITIES,
              FactorType.VOL,
              all.fixedVegas()[number],
              null,
              0,
              Optional.empty()));
    }
  }

  private Stream<Beta> betas(BenchmarkSplit split) {
    List<Factor> factors = plan.market().factors();
    return IntStream.range(0, factors.size())
        .filter(f -> factors.get(f).type() == FactorType.EQUITY)
        .mapToObj(f -> new Beta(factors.get(f).name(), split.benchmark(), split.factors().get(f)));
  }

  private Stream<BookSplit> bookSplits(BenchmarkSplit split) {
    return model.confidences().stream()
        .map(this::keyAt)
        .flatMap(
            key ->
                nodes()
                    .map(
                        node ->
                            new BookSplit(
                                key, node, split.benchmark(), split.nodes().get(node.number()))));
  }
}
