package io.tailgrid.jobs.input;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Tables;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/** The table of limits and incomes, read and checked against a run. */
public record BookTable(List<Limit> limits, String fingerprint) {
  private static final Layout LAYOUT =
      new Layout(
          "book",
          List.of("book"),
          List.of("var_limit", "es_limit", "income", "method", "confidence", "horizon_days"),
          List.of("book", "method"),
          Set.of(),
          Map.of());

  public static BookTable read(Tables tables, TableSource source, RiskSpec spec, BookTree books) {
    Map<List<Object>, Limit> limits = new HashMap<>();
    Problems problems = new Problems();
    String fingerprint =
        LAYOUT.read(
            tables,
            source,
            problems,
            (fields, origin) -> {
              for (Limit limit : limitsOf(fields, spec, books, tables.findings())) {
                if (limits.put(List.of(limit.figure(), limit.node(), limit.measure()), limit)
                    != null) {
                  fields.reject("book", "has a second row for the same figure. Keep one.");
                }
              }
            });
    problems.throwIfAny();
    if (limits.isEmpty()) {
      tables
          .findings()
          .accept(
              Finding.warning(
                  "unchecked_limit",
                  "books",
                  null,
                  source.path().getName() + " has no limit or income for any figure of this run."));
    }
    return new BookTable(
        limits.values().stream()
            .sorted(
                Comparator.comparingInt(Limit::node)
                    .thenComparing(limit -> limit.figure().method())
                    .thenComparing(limit -> limit.figure().confidence().level())
                    .thenComparing(Limit::measure))
            .toList(),
        fingerprint);
  }

  private static List<Limit> limitsOf(
      Fields fields, RiskSpec spec, BookTree books, Consumer<Finding> findings) {
    String book = fields.asWritten("book");
    Method method =
        fields.has("method")
            ? fields.choice("method", Method.class)
            : only(spec.methods(), fields, "method");
    double level =
        fields.has("confidence")
            ? fields.number("confidence")
            : only(spec.confidences(), fields, "confidence").level().doubleValue();
    fields.check("confidence", level > 0 && level < 1, "a decimal between 0 and 1, such as 0.99");
    double days = fields.amount("horizon_days", spec.horizon().days());
    Double income = fields.has("income") ? fields.amount("income") : null;
    Map<Limit.Measure, Double> bounds = new EnumMap<>(Limit.Measure.class);
    for (Limit.Measure measure : Limit.Measure.values()) {
      String column = Words.label(measure) + "_limit";
      if (fields.has(column)) {
        bounds.put(measure, fields.amount(column));
        fields.check(column, fields.amount(column) >= 0, "0 or more, since losses are positive");
      }
    }
    if (!fields.isSound()) {
      return List.of();
    }
    OptionalInt node = books.find(book);
    Optional<Confidence> confidence =
        spec.confidences().stream()
            .filter(one -> Math.abs(one.level().doubleValue() - level) < 1e-7)
            .findFirst();
    if (node.isEmpty()
        || confidence.isEmpty()
        || !spec.methods().contains(method)
        || days != spec.horizon().days()) {
      String reason =
          node.isEmpty()
              ? "no position is in that book." + Words.suggestion(book, books.names())
              : "this run has no "
                  + Words.label(method)
                  + " figure at "
                  + Words.number(level)
                  + " over "
                  + Words.count((long) days, "day")
                  + ".";
      findings.accept(
          Finding.warning(
              "unchecked_limit",
              book,
              null,
              fields.where() + ": it is not checked, for " + reason));
      return List.of();
    }
    Collection<Limit.Measure> measures =
        bounds.isEmpty() && income != null ? List.of(Limit.Measure.VAR) : bounds.keySet();
    return measures.stream()
        .map(
            measure ->
                new Limit(
                    new Figure(method, confidence.get()),
                    node.getAsInt(),
                    measure,
                    bounds.get(measure),
                    income))
        .toList();
  }

  private static <T> T only(List<T> choices, Fields fields, String column) {
    if (choices.size() > 1) {
      fields.reject(
          column, "is missing, and the run has several. Say which figure the row is held against.");
    }
    return choices.get(0);
  }
}
