package io.tailgrid.jobs.page;

import io.tailgrid.engine.attribution.Attribution;
import io.tailgrid.engine.attribution.Change;
import io.tailgrid.engine.attribution.Standing;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Choice;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tone;
import io.tailgrid.jobs.report.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** What the morning report shows of one figure, book by book and trade by trade. */
record BookSections(VarFacts facts, Figure figure, Money money) {
  /** Of all figures together. Each takes some 700 bytes. */
  private static final int MOST_ROWS = 2400;

  private static final int MOST_TRADES = 10;

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>(List.of(books()));
    facts.attributionOf(figure).map(this::attribution).ifPresent(blocks::add);
    blocks.add(trades("Top contributors", 1));
    blocks.add(trades("Top hedges", -1));
    Map<RiskClass, List<Risk.Node>> classes =
        facts.results().byClass().getOrDefault(figure.method(), Map.of());
    if (!classes.isEmpty()) {
      int level =
          Objects.requireNonNull(facts.results().risks().get(figure.method()))
              .indexOf(facts.risk(figure));
      blocks.add(
          Section.full(
              "By risk class",
              Listing.of(
                  "risk_by_class",
                  List.of("Class", "VaR", "ES"),
                  classes.entrySet().stream()
                      .map(
                          one ->
                              List.of(
                                  Cell.of(Words.label(one.getKey())),
                                  money.cell(one.getValue().get(level).valueAtRisk()),
                                  money.cell(one.getValue().get(level).expectedShortfall()))))));
    }
    return blocks;
  }

  private int mostBooks() {
    return Math.max(
        1, MOST_ROWS / facts.figures().size() / (facts.attribution().isPresent() ? 3 : 1));
  }

  private Section books() {
    Portfolio portfolio = facts.plan().portfolio();
    Risk risk = facts.risk(figure);
    double[] values = portfolio.sumByNode(facts.plan().tradeValues());
    double[] varShares = portfolio.sumByNode(risk.tradeVar());
    double[] esShares = portfolio.sumByNode(risk.tradeEs());
    Listing listing =
        Listing.ofBooks(
            "risk",
            List.of(
                "Market value",
                "VaR",
                "VaR std error",
                "VaR change",
                "VaR contribution",
                "Diversification",
                "Incremental VaR",
                "ES",
                "ES contribution"),
            facts.books(),
            mostBooks(),
            node -> risk.nodes().get(node).valueAtRisk(),
            node -> {
              Risk.Node own = risk.nodes().get(node);
              return List.of(
                  money.cell(values[node]),
                  money.cell(own.valueAtRisk()),
                  money.cell(own.errors() == null ? null : own.errors().valueAtRisk()),
                  money
                      .cell(facts.change(figure, Limit.Measure.VAR, node, own.valueAtRisk()))
                      .asRise(),
                  money.cell(varShares[node]),
                  node == BookTree.ROOT
                      ? Cell.EMPTY
                      : money.cell(own.valueAtRisk() - varShares[node]),
                  money.cell(own.incrementalVar()),
                  money.cell(own.expectedShortfall()),
                  money.cell(esShares[node]));
            });
    return Section.full(
        "Books",
        listing.trimmed(),
        new Remark(
            "VaR and ES are those of the book on its own. Contributions add up to the total's. Diversification is the book's VaR less its contribution, and incremental VaR is what the total would fall by without the book."
                + gone(risk)));
  }

  private Section attribution(Attribution parts) {
    return Section.full(
        "Why it moved",
        new Choice(
            "Measure",
            Arrays.stream(Limit.Measure.values())
                .map(
                    measure -> {
                      Change total = parts.change(figure, measure, BookTree.ROOT);
                      BiFunction<String, Double, Chart.Bar> bar =
                          (label, amount) -> new Chart.Bar(label, amount, Tone.ofLoss(amount));
                      return new Choice.View(
                          Labels.of(measure),
                          List.of(
                              Chart.ofBars(
                                  "The total's "
                                      + Labels.of(measure)
                                      + " went from "
                                      + money.text(total.earlier())
                                      + " to "
                                      + money.text(total.now())
                                      + ".",
                                  "Change",
                                  List.of(
                                      bar.apply("Positions", total.positions()),
                                      bar.apply("Market levels", total.levels()),
                                      bar.apply("Scenarios or covariance", total.scenarios()),
                                      new Chart.Bar("Whole change", total.whole(), Tone.PLAIN))),
                              Listing.ofBooks(
                                  "attribution",
                                  List.of(
                                      "Earlier",
                                      "Positions",
                                      "Market levels",
                                      "Scenarios",
                                      "Change",
                                      "Now"),
                                  parts.books(),
                                  mostBooks(),
                                  node -> parts.change(figure, measure, node).whole(),
                                  node -> {
                                    Change change = parts.change(figure, measure, node);
                                    return List.of(
                                        money.cell(change.earlier()),
                                        money.cell(change.positions()).asRise(),
                                        money.cell(change.levels()).asRise(),
                                        money.cell(change.scenarios()).asRise(),
                                        money.cell(change.whole()).asRise(),
                                        money.cell(change.now()));
                                  })));
                    })
                .toList()));
  }

  /** The sign is that of the contributions to ES that are wanted. */
  private Section trades(String title, int sign) {
    Portfolio portfolio = facts.plan().portfolio();
    Risk risk = facts.risk(figure);
    List<Integer> trades =
        Labels.greatest(risk.tradeEs().length, MOST_TRADES, trade -> sign * risk.tradeEs()[trade])
            .stream()
            .filter(trade -> sign * risk.tradeEs()[trade] > 0)
            .toList();
    if (trades.isEmpty()) {
      return Section.half(
          title, new Remark(sign > 0 ? "No trade adds to the ES." : "No trade lowers the ES."));
    }
    return Section.half(
        title,
        Listing.of(
            "trade_contributions",
            List.of("Trade", "Book", "Type", "To VaR", "To ES"),
            trades.stream()
                .map(
                    trade -> {
                      Position position = portfolio.positions().get(trade);
                      return List.of(
                          Cell.of(position.tradeId()),
                          Cell.of(facts.books().name(portfolio.bookOf(trade))),
                          Cell.of(position.instrument().type()),
                          money.cell(risk.tradeVar()[trade]),
                          money.cell(risk.tradeEs()[trade]));
                    })));
  }

  private String gone(Risk risk) {
    List<String> names =
        facts.earlier().flatMap(run -> run.at(figure)).stream()
            .flatMap(then -> then.booksBeyond(Standing.of(facts.books(), risk.nodes())))
            .toList();
    return names.isEmpty()
        ? ""
        : " Gone since the earlier run: "
            + Terminal.printable(names.get(0))
            + (names.size() > 1 ? " and " + Words.count(names.size() - 1, "other book") : "")
            + ".";
  }
}
