package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a run returned and printed, and the tables under its output root. */
record Outcome(int status, String out, String err, Path root) {
  /** The tables whose bits may depend on nothing but the inputs and the settings. */
  static final List<String> RESULT_TABLES =
      List.of(
          "valuations",
          "risk",
          "contributions",
          "trade_contributions",
          "tail_scenarios",
          "pnl",
          "scenarios",
          "risk_by_class",
          "sensitivities",
          "betas",
          "systematic_risk");

  private static final Pattern TABLE = Pattern.compile("\\{(\\w+)}");

  Outcome succeeded() {
    assertThat(status).as(err).isZero();
    assertThat(err).doesNotContain("The report could not be drawn");
    return this;
  }

  /** Asserts exit status 2 with the given words, no stack trace, and no file under the root. */
  void refused(String... words) {
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(Workspace.filesUnder(root)).isEmpty();
  }

  /** In the query, {@code {risk}} stands for a plain glob over that table. */
  List<List<Object>> rows(String sql) {
    return Duck.rows(
        TABLE
            .matcher(sql)
            .replaceAll(
                table ->
                    Matcher.quoteReplacement(
                        "(from read_parquet("
                            + Duck.literal(root.resolve(table.group(1)) + "/*/*/*.parquet")
                            + "))")));
  }

  List<String> texts(String sql) {
    return textsOf(rows(sql));
  }

  private static List<String> textsOf(List<List<Object>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .toList();
  }

  double[] numbers(String sql) {
    return rows(sql).stream()
        .flatMap(List::stream)
        .mapToDouble(cell -> ((Number) cell).doubleValue())
        .toArray();
  }

  double number(String sql) {
    double[] numbers = numbers(sql);
    assertThat(numbers).hasSize(1);
    return numbers[0];
  }

  /** For each result table, its row count and a digest of every cell's shortest exact text. */
  List<String> digest() {
    return RESULT_TABLES.stream()
        .map(
            table ->
                table
                    + " "
                    + texts(
                        "select count(*), md5(string_agg(t::varchar, '' order by t::varchar)) from (select * exclude (run_id) from {"
                            + table
                            + "}) t"))
        .toList();
  }

  /** The one that it printed. */
  Path report() {
    return Path.of(
        out.substring(out.lastIndexOf("Its report is ") + "Its report is ".length()).strip());
  }

  /** In DuckDB, after the file of views under the root. */
  List<String> onViews(String sql) {
    return textsOf(Duck.rowsAfter(Workspace.textUnder(root.resolve("views/duckdb.sql")), sql));
  }

  Path settings() {
    return report().resolveSibling("run.conf");
  }
}
