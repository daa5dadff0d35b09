package io.tailgrid.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One history, 10, 11, 13, 12 on the first four days of March 2024, as different tools store it.
 */
final class ParquetForms {
  /** Each form holds a factor of its own, which the book of the same name holds. */
  static final List<String> FACTORS =
      List.of(
          "BRK.B", "EUR USD", "a`b", "nanos", "index", "micros", "tokyo", "int96", "text", "digits",
          "long", "007", "byDate", "glob");

  /** With one absolute unit of a factor, the P&amp;L of the three scenarios that end on 4 March. */
  static final String PNL = "2024-03-02 1.0, 2024-03-03 2.0, 2024-03-04 -1.0";

  static final String PNL_BY_BOOK =
      "select book, string_agg(scenario_date || ' ' || pnl, ', ' order by scenario) from {pnl} where level = 1 group by book";

  private static final String HISTORY =
      "(select date '2024-03-01' + i::int as d, [10, 11, 13, 12, 99][i + 1] as v from range(5) t(i))";
  private static final String TOKYO =
      "kv_metadata {pandas: '{\"columns\": [{\"name\": \"Date\", \"field_name\": \"Date\", \"metadata\": {\"timezone\": \"Asia/Tokyo\"}}]}'}";

  private ParquetForms() {}

  /** Writes the files, and returns the config that runs them all. */
  static Path write(Workspace work) {
    copy(
        work,
        "typed.parquet",
        "d as date, v::float as \"BRK.B\", v::decimal(9, 2) as \"EUR USD\", v::ubigint as \"a`b\", 5 as __index_level_0__",
        "");
    copy(work, "nanos.parquet", "v::utinyint as nanos, d::timestamp_ns as \"Date\"", "");
    copy(work, "index.parquet", "v as \"index\", d::timestamp_ns as __index_level_0__", "");
    copy(work, "micros.parquet", "d::timestamp + interval 23 hour as date, v as micros", "");
    copy(
        work, "tokyo.parquet", "(d || ' 00:00:00+09')::timestamptz as \"Date\", v as tokyo", TOKYO);
    copy(work, "text.parquet", "d::varchar as date, v::varchar as text", "");
    copy(work, "digits.parquet", "strftime(d, '%Y%m%d')::int as date, v as digits", "");
    copy(
        work,
        "long.parquet",
        "d as date, unnest(['long', 'other']) as factor, if(v < 99, v::double, null) as value",
        "");
    copy(work, "by-factor", "d as date, '007' as factor, v as value", "partition_by (factor)");
    copy(work, "by-date", "d as date, 'byDate' as factor, v as value", "partition_by (date)");
    copy(work, "globbed", "d as date, 'glob' as factor, v as value", "partition_by (date)");
    Workspace.spark()
        .sql(
            "select timestamp_seconds(1709251200 + 86400 * id) as date, array(10, 11, 13, 12, 99)[id] as int96 from range(5)")
        .write()
        .parquet(work.path("int96").toString());
    copy(
        work,
        "positions.parquet",
        "distinct unnest("
            + list()
            + ") as trade_id, trade_id as book, 'future' as type, 1.0::decimal(4, 1) as quantity, 'USD' as currency, trade_id as underlying, 'nan'::double as multiplier",
        "");
    copy(
        work,
        "factors.parquet",
        "distinct unnest(" + list() + ") as factor, 'equity' as type, 'absolute' as shock",
        "");
    return work.write(
            "forms.conf",
            "market = [typed.parquet, nanos.parquet, index.parquet, micros.parquet, tokyo.parquet, text.parquet, digits.parquet, long.parquet, by-factor, by-date, \"globbed/date=2024-*/*.parquet\", int96]",
            "positions = positions.parquet, factors = factors.parquet, as-of = 2024-03-04, max-gap = 0, methods = historical, window = 3, confidence = 0.5")
        .path("forms.conf");
  }

  static List<String> expected() {
    return FACTORS.stream().map(factor -> factor + " " + PNL).toList();
  }

  static void copy(Workspace work, String name, String columns, String option) {
    Duck.execute(
        "copy (select "
            + columns
            + " from "
            + HISTORY
            + ") to "
            + Duck.literal(work.path(name))
            + " (format parquet"
            + (option.isEmpty() ? "" : ", " + option)
            + ")");
  }

  private static String list() {
    return FACTORS.stream().map(Duck::literal).collect(Collectors.joining(", ", "[", "]"));
  }
}
