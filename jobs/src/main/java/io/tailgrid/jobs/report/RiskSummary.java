package io.tailgrid.jobs.report;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.measure.BenchmarkSplit;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The figures of a {@code var} run that fit on a screen. */
public final class RiskSummary {
  private static final int MOST_BOOKS = 30;

  private final Portfolio portfolio;
  private final double[] marketValues;
  private final Map<Method, List<Risk>> risks;
  private final VarResults results;
  private final Amounts amounts;

  /** Market values are by node. The first method is the one shown by book. */
  public RiskSummary(Portfolio portfolio, double[] marketValues, VarResults results) {
    this.portfolio = portfolio;
    this.marketValues = marketValues.clone();
    this.results = results;
    this.risks = results.risks();
    this.amounts =
        Amounts.like(
            risks.values().stream()
                .flatMap(List::stream)
                .mapToDouble(risk -> total(risk).valueAtRisk()));
  }

  public void print(Terminal terminal) {
    TextTable totals =
        new TextTable(
            "method",
            "confidence",
            "VaR",
            "ES",
            risks.containsKey(Method.MONTE_CARLO) ? "VaR std error" : "");
    risks.forEach(
        (method, levels) ->
            levels.forEach(
                risk -> {
                  Risk.Node total = total(risk);
                  totals.add(
                      Words.label(method),
                      risk.confidence().toString(),
                      amounts.text(total.valueAtRisk()),
                      amounts.text(total.expectedShortfall()),
                      total.errors() == null ? "" : amounts.text(total.errors().valueAtRisk()));
                }));
    totals.print(terminal);
    Map.Entry<Method, List<Risk>> first = risks.entrySet().iterator().next();
    Risk highest =
        Collections.max(first.getValue(), Comparator.comparing(risk -> risk.confidence().level()));
    terminal.result("");
    terminal.result("By book (" + Words.label(first.getKey()) + ", " + highest.confidence() + ")");
    terminal.result("");
    printBooks(highest, terminal);
    Map<RiskClass, List<Risk.Node>> classes =
        results.byClass().getOrDefault(first.getKey(), Map.of());
    if (!classes.isEmpty()) {
      int level = first.getValue().indexOf(highest);
      TextTable table = new TextTable("risk class", "VaR", "ES");
      classes.forEach(
          (moving, figures) ->
              table.add(
                  Words.label(moving),
                  amounts.text(figures.get(level).valueAtRisk()),
                  amounts.text(figures.get(level).expectedShortfall())));
      terminal.result("");
      table.print(terminal);
    }
    results.split().ifPresent(split -> printSplit(split, highest.confidence(), terminal));
  }

  private void printSplit(BenchmarkSplit split, Confidence confidence, Terminal terminal) {
    BenchmarkSplit.Regression total = split.nodes().get(BookTree.ROOT);
    terminal.result("");
    terminal.result(
        "Against "
            + split.benchmark()
            + " (parametric, "
            + confidence
            + "): systematic VaR "
            + amounts.text(total.systematicVar(confidence))
            + ", specific "
            + amounts.text(total.specificVar(confidence)));
  }

  private void printBooks(Risk risk, Terminal terminal) {
    BookTree books = portfolio.books();
    double[] shares = portfolio.sumByNode(risk.tradeEs());
    int[] shown = IntStream.range(0, books.size()).toArray();
    for (int level = Arrays.stream(shown).map(books::level).max().orElseThrow();
        level > 1 && shown.length > MOST_BOOKS;
        level--) {
      int hidden = level;
      shown = Arrays.stream(shown).filter(node -> books.level(node) < hidden).toArray();
    }
    TextTable table = new TextTable("book", "market value", "VaR", "ES", "ES contribution");
    Arrays.stream(shown)
        .limit(MOST_BOOKS)
        .forEach(
            node -> {
              String name = books.name(node);
              Risk.Node own = risk.nodes().get(node);
              table.add(
                  "  ".repeat(books.level(node)) + name.substring(name.lastIndexOf('/') + 1),
                  amounts.text(marketValues[node]),
                  amounts.text(own.valueAtRisk()),
                  amounts.text(own.expectedShortfall()),
                  amounts.text(shares[node]));
            });
    table.print(terminal);
    int left = books.size() - Math.min(shown.length, MOST_BOOKS);
    if (left > 0) {
      terminal.result("  and " + Words.count(left, "further book") + " in the risk table");
    }
  }

  private static Risk.Node total(Risk risk) {
    return risk.nodes().get(BookTree.ROOT);
  }
}
