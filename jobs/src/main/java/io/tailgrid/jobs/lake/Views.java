package io.tailgrid.jobs.lake;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** For each table, a view of its committed rows, and one of those of the newest runs. */
public final class Views {
  public static final String LATEST = "latest_";

  /** Starts the name of the view that those two rest on. */
  private static final String FILES = "files_of_";

  private static final List<TableSchema.Field> PARTITIONS =
      List.of(
          new TableSchema.Field("as_of", TableSchema.Kind.DATE),
          new TableSchema.Field("run_id", TableSchema.Kind.TEXT));

  private final Path root;
  private final List<TableSchema<?>> tables;
  private final Set<String> written;

  /** Of {@code runs}, and of the other tables that are wanted. */
  public Views(Commits lake, Predicate<String> isWanted) {
    this.root = lake.root();
    this.tables =
        Catalog.TABLES.stream()
            .filter(table -> isRuns(table) || isWanted.test(table.name()))
            .toList();
    this.written =
        tables.stream().filter(lake::has).map(TableSchema::name).collect(Collectors.toSet());
  }

  private static boolean isRuns(TableSchema<?> table) {
    return table.name().equals(RunRecord.RUNS.name());
  }

  public boolean areEmpty() {
    return written.isEmpty();
  }

  public List<String> statements(SqlDialect dialect) {
    return tables.stream().flatMap(table -> statements(table, dialect)).toList();
  }

  private Stream<String> statements(TableSchema<?> table, SqlDialect dialect) {
    String name = table.name();
    List<TableSchema.Field> fields =
        Stream.concat(table.fields().stream(), PARTITIONS.stream()).toList();
    String files =
        written.contains(name)
            ? dialect.files(FILES + name, fields, new Path(root, name))
            : dialect.empty(FILES + name, fields);
    String columns =
        fields.stream()
            .map(field -> "t." + dialect.quote(field.name()))
            .collect(Collectors.joining(", "));
    if (isRuns(table)) {
      return Stream.of(
          files,
          dialect.create(name) + " AS\nSELECT " + columns + " FROM " + FILES + name + " t",
          dialect.create(LATEST + name)
              + " AS\nSELECT "
              + columns
              + "\nFROM (SELECT *, row_number() OVER (PARTITION BY name, job, as_of ORDER BY started_at DESC, run_id DESC) AS place FROM runs) t\nWHERE place = 1");
    }
    return Stream.concat(
        Stream.of(files),
        Stream.of("", LATEST)
            .map(
                kind ->
                    dialect.create(kind + name)
                        + " AS\nSELECT r.name, "
                        + columns
                        + "\nFROM "
                        + FILES
                        + name
                        + " t JOIN "
                        + kind
                        + "runs r ON t.as_of = r.as_of AND t.run_id = r.run_id"));
  }

  String script(SqlDialect dialect) {
    return "-- Views of Tailgrid's results. A run rewrites this file when a table is first written.\n\n"
        + statements(dialect).stream()
            .map(statement -> statement + ";\n")
            .collect(Collectors.joining("\n"));
  }
}
