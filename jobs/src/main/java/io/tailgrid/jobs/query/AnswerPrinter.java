package io.tailgrid.jobs.query;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.QuerySettings;
import io.tailgrid.jobs.report.Amounts;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.report.TextTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.spark.sql.Row;

/** Prints a query's rows. CSV and JSON are streamed, and have every row and digit. */
public record AnswerPrinter(Answer answer, Terminal terminal) {
  /**
   * Where a spreadsheet would see a formula start: in the cell, or in what another separator splits
   * off it.
   */
  private static final Pattern FORMULA =
      Pattern.compile(
          "^(?=[\\t\\r])|(?:^|(?<=[;\\t\\r\\n]))(?=[ \"]*+[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20])");

  public void print(QuerySettings.Format format, int mostRows) {
    switch (format) {
      case TABLE -> table(mostRows);
      case CSV -> csv("");
      case EXCEL_CSV -> csv("\uFEFF");
      case JSON -> json();
    }
  }

  private IntStream columns() {
    return IntStream.range(0, answer.columns().size());
  }

  private boolean isNumber(int column) {
    return answer.kinds().get(column) == Answer.Kind.NUMBER;
  }

  /** So that a query that fails at once prints nothing. */
  private Iterator<Row> started() {
    Iterator<Row> rows = answer.rows().toLocalIterator();
    return rows.hasNext() ? rows : Collections.emptyIterator();
  }

  private void table(int mostRows) {
    List<Row> rows = answer.rows().takeAsList(mostRows + 1);
    List<Row> shown = rows.subList(0, Math.min(mostRows, rows.size()));
    TextTable table = new TextTable(answer.columns().toArray(String[]::new));
    List<Function<Row, String>> cells =
        columns().mapToObj(column -> rounding(shown, column)).toList();
    shown.forEach(
        row -> table.add(cells.stream().map(cell -> cell.apply(row)).toArray(String[]::new)));
    table.print(terminal, this::isNumber);
    terminal.result("");
    terminal.result(
        rows.size() > mostRows
            ? "These are only the first "
                + Words.count(mostRows, "row")
                + ". For all, use --format csv."
            : Words.count(rows.size(), "row"));
  }

  /** A column that reaches 1,000 is taken for money. */
  private static Function<Row, String> rounding(List<Row> rows, int column) {
    boolean isLarge =
        rows.stream()
            .anyMatch(row -> row.get(column) instanceof Double value && Math.abs(value) >= 1000);
    return row -> {
      if (row.get(column) instanceof Double value && Double.isFinite(value)) {
        return isLarge && (Math.abs(value) >= 10 || value == 0)
            ? Amounts.fixed(value, 2)
            : Words.number(value);
      }
      return Objects.requireNonNullElse(Answer.textOf(row, column), "");
    };
  }

  private void csv(String start) {
    Iterator<Row> rows = started();
    terminal.lines(start + csvLine(answer.columns().stream().map(AnswerPrinter::inert)));
    rows.forEachRemaining(
        row ->
            terminal.lines(
                csvLine(
                    columns()
                        .mapToObj(
                            column -> {
                              String text =
                                  Objects.requireNonNullElse(Answer.textOf(row, column), "");
                              return isNumber(column) && !text.equals("-Infinity")
                                  ? text
                                  : inert(text);
                            }))));
  }

  private static String csvLine(Stream<String> cells) {
    StringBuilder line = new StringBuilder();
    try {
      CSVFormat.DEFAULT.printRecord(line, cells.toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.substring(0, line.length() - CSVFormat.DEFAULT.getRecordSeparator().length());
  }

  private static String inert(String text) {
    return FORMULA.matcher(text).replaceAll("'");
  }

  private void json() {
    if (answer.columns().stream().distinct().count() < answer.columns().size()) {
      throw new BadInputException(
          "Two of the query's columns have the same name, and JSON would lose one. Rename it with AS.");
    }
    Iterator<Row> rows = started();
    terminal.result("[");
    while (rows.hasNext()) {
      Row row = rows.next();
      terminal.result(
          columns()
              .mapToObj(
                  column -> quoted(answer.columns().get(column)) + ": " + jsonValue(row, column))
              .collect(Collectors.joining(", ", "  {", rows.hasNext() ? "}," : "}")));
    }
    terminal.result("]");
  }

  private String jsonValue(Row row, int column) {
    String text = Answer.textOf(row, column);
    if (text == null) {
      return "null";
    }
    boolean isText =
        answer.kinds().get(column) == Answer.Kind.TEXT
            || (row.get(column) instanceof Number number && !Double.isFinite(number.doubleValue()));
    return isText ? quoted(text) : text;
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
