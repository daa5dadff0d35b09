package io.tailgrid.jobs.page;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.Profile;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.valuation.Sensitivities;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tone;
import io.tailgrid.jobs.report.Amounts;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the morning report shows of each method's scenarios. */
record ScenarioSections(VarFacts facts, Money money) {
  private static final int DRIVERS = 3;
  private static final double DEVIATIONS_OF_95 = -Normal.quantile(0.025);

  List<Block> blocks() {
    Confidence highest = facts.figures().get(0).confidence();
    List<Block> blocks = new ArrayList<>();
    facts
        .results()
        .risks()
        .keySet()
        .forEach(method -> distribution(new Figure(method, highest)).ifPresent(blocks::add));
    if (facts.results().risks().containsKey(Method.MONTE_CARLO)) {
      blocks.add(errors());
    }
    facts.results().profiles().forEach((method, profile) -> blocks.add(worst(method, profile)));
    return blocks;
  }

  private Optional<Section> distribution(Figure figure) {
    Risk.Node total = facts.total(figure);
    Profile profile = facts.results().profiles().get(figure.method());
    List<Chart.Point> bins = List.of();
    String caption = "The normal distribution that the method assumes.";
    if (profile != null) {
      bins = Histogram.of(profile, -total.expectedShortfall());
      caption =
          (profile.pnl().length < profile.scenarios()
                  ? "The bars are of "
                      + Amounts.fixed(profile.pnl().length, 0)
                      + " taken at random, and the lines of all "
                  : "Of all ")
              + Words.count(profile.scenarios(), "scenario")
              + ".";
    } else if (figure.method() == Method.PARAMETRIC) {
      double tail = figure.confidence().tail().doubleValue();
      bins =
          Histogram.ofNormal(
              total.expectedPnl(),
              (total.expectedShortfall() + total.expectedPnl())
                  * tail
                  / Normal.density(Normal.quantile(tail)));
    }
    if (bins.isEmpty()) {
      return Optional.empty();
    }
    List<Chart.Point> toned =
        bins.stream()
            .map(
                bin ->
                    new Chart.Point(
                        bin.x(),
                        bin.y(),
                        -bin.x() >= total.valueAtRisk() ? Tone.BAD : Tone.PLAIN,
                        null))
            .toList();
    return Optional.of(
        Section.half(
            "P&L distribution: " + Words.label(figure.method()),
            new Chart(
                caption,
                Chart.Axis.numbers("P&L").zoomed(),
                Chart.Axis.percent(""),
                List.of(new Chart.Series("Chance", Chart.Shape.BARS, Tone.PLAIN, toned)),
                List.of(
                    new Chart.Mark(figure.confidence() + " VaR", -total.valueAtRisk(), Tone.DOUBT),
                    new Chart.Mark(
                        figure.confidence() + " ES", -total.expectedShortfall(), Tone.BAD)))));
  }

  private Section errors() {
    record Estimate(String name, double amount, double error) {}
    List<Estimate> estimates =
        facts.figures().stream()
            .filter(figure -> figure.method() == Method.MONTE_CARLO)
            .flatMap(
                figure -> {
                  Risk.Node total = facts.total(figure);
                  Risk.StandardErrors errors = Objects.requireNonNull(total.errors());
                  return Stream.of(
                      new Estimate(
                          figure.confidence() + " VaR", total.valueAtRisk(), errors.valueAtRisk()),
                      new Estimate(
                          figure.confidence() + " ES",
                          total.expectedShortfall(),
                          errors.expectedShortfall()));
                })
            .toList();
    List<Chart.Point> points =
        IntStream.range(0, estimates.size())
            .mapToObj(
                place ->
                    new Chart.Point(
                        estimates.get(place).amount(),
                        place,
                        null,
                        DEVIATIONS_OF_95 * estimates.get(place).error()))
            .toList();
    return Section.half(
        "Monte Carlo error",
        new Chart(
            "Each bar spans 1.96 standard errors to either side: what endless scenarios would give lies within it 95 times in 100.",
            Chart.Axis.numbers("").zoomed(),
            Chart.Axis.of("", estimates.stream().map(Estimate::name)),
            List.of(new Chart.Series("Estimate", Chart.Shape.DOTS, Tone.PLAIN, points)),
            List.of()),
        Listing.of(
            "errors",
            List.of("Figure", "Estimate", "Std error", "Relative"),
            estimates.stream()
                .map(
                    one ->
                        List.of(
                            Cell.of(one.name()),
                            money.cell(one.amount()),
                            money.cell(one.error()),
                            Cell.percent(
                                one.amount() == 0 ? null : one.error() / Math.abs(one.amount()),
                                2)))));
  }

  private Section worst(Method method, Profile profile) {
    List<String> columns = new ArrayList<>(List.of("Rank", "Scenario", "Date", "P&L"));
    List.of("Main", "Second", "Third")
        .forEach(place -> columns.addAll(List.of(place + " driver", "Its P&L")));
    Listing listing =
        Listing.of(
            "tail_scenarios",
            columns,
            IntStream.range(0, profile.worst().size())
                .mapToObj(
                    rank -> {
                      Profile.Worst one = profile.worst().get(rank);
                      return Stream.concat(
                              Stream.of(
                                  Cell.count(rank + 1),
                                  Cell.count(one.number()),
                                  Cell.of(one.date().map(LocalDate::toString).orElse("")),
                                  money.cell(one.pnl())),
                              drivers(one))
                          .toList();
                    }));
    return Section.full(
        "Worst scenarios: " + Words.label(method),
        listing.trimmed(),
        new Remark(
            "The drivers are the factors that lose most. Each one's P&L is estimated from its own delta and gamma, and the scenario's is exact."
                + (profile.worst().get(0).scale() == 1
                    ? ""
                    : " The moves are one day's, and the P&L is scaled to the horizon.")));
  }

  private Stream<Cell> drivers(Profile.Worst scenario) {
    Sensitivities slopes = facts.plan().sensitivities();
    double[] shocks = scenario.shocks();
    IntToDoubleFunction loss =
        f ->
            -scenario.scale()
                * shocks[f]
                * (slopes.byNode()[BookTree.ROOT][f]
                    + slopes.bendsByNode()[BookTree.ROOT][f] * shocks[f] / 2);
    Stream<Cell> found =
        Labels.greatest(shocks.length, DRIVERS, loss).stream()
            .filter(f -> loss.applyAsDouble(f) > 0 && Double.isFinite(loss.applyAsDouble(f)))
            .flatMap(
                f ->
                    Stream.of(
                        Cell.of(
                            facts.plan().market().factors().get(f).name()
                                + "\u200e "
                                + move(f, shocks[f])),
                        money.cell(-loss.applyAsDouble(f))));
    return Stream.concat(found, Stream.generate(() -> Cell.EMPTY)).limit(2L * DRIVERS);
  }

  private String move(int place, double shock) {
    Market market = facts.plan().market();
    Factor factor = market.factors().get(place);
    double change = market.levelAfter(place, shock) - market.level(place);
    if (!Double.isFinite(change)) {
      return "";
    }
    if (factor.type().isPillar()) {
      return Cell.fixed(1e4 * change, 1).signed().text() + "\u00a0bp";
    }
    return (factor.shock() == ShockKind.ABSOLUTE || market.level(place) == 0
            ? Cell.number(change)
            : Cell.percent(change / Math.abs(market.level(place)), 1))
        .signed()
        .text();
  }
}
