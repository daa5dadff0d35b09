package io.tailgrid.jobs.config;

import org.apache.hadoop.fs.Path;

/** The settings of the {@code query} job. */
public record QuerySettings(Path output, String sql, Format format, int mostRows) {
  /** How rows are printed. Excel reads UTF-8 only after a byte-order mark. */
  public enum Format {
    TABLE,
    CSV,
    EXCEL_CSV,
    JSON
  }

  public static QuerySettings of(Settings settings) {
    return settings.checked(QuerySettings::read);
  }

  static QuerySettings read(Settings settings) {
    return new QuerySettings(
        VarSettings.output(settings),
        settings.get("query.sql", ValueType.TEXT, ""),
        settings.get("query.format", ValueType.choice(Format.class), Format.TABLE),
        settings.get("query.table-rows", ValueType.whole(1, 1_000_000), 1000));
  }
}
