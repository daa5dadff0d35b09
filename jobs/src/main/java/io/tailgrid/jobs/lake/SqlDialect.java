package io.tailgrid.jobs.lake;

import io.tailgrid.jobs.files.Locations;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/** How one engine defines a view of a table's files, whether or not their run is committed. */
public enum SqlDialect {
  DUCKDB("CREATE OR REPLACE VIEW") {
    @Override
    String quote(String name) {
      return '"' + name + '"';
    }

    @Override
    String typeOf(TableSchema.Kind kind) {
      return switch (kind) {
        case TEXT -> "VARCHAR";
        case INSTANT -> "TIMESTAMPTZ";
        case NUMBERS -> "DOUBLE[]";
        default -> kind.sqlName();
      };
    }

    /**
     * The empty half supplies any column that older files lack. Hive's partitioning would also take
     * a folder above the root, such as date=x, for a column.
     */
    @Override
    String files(String view, List<TableSchema.Field> fields, Path folder) {
      String glob =
          Locations.display(folder).replaceFirst("^s3[an]:", "s3:").replaceAll("[\\[*?]", "[$0]")
              + "/as_of=*/run_id=*/*.parquet";
      return empty(view, fields)
          + "\nUNION ALL BY NAME\nSELECT * EXCLUDE (filename),"
          + " regexp_extract(filename, 'as_of=([0-9-]+).run_id=[^=]+$', 1)::DATE AS as_of,"
          + " regexp_extract(filename, 'run_id=([0-9A-Za-z-]+)[^=]+$', 1) AS run_id"
          + "\nFROM read_parquet('"
          + glob.replace("'", "''")
          + "', filename = true, hive_partitioning = false, union_by_name = true)";
    }
  },

  SPARK("CREATE OR REPLACE TEMPORARY VIEW") {
    @Override
    String quote(String name) {
      return '`' + name + '`';
    }

    @Override
    String typeOf(TableSchema.Kind kind) {
      return switch (kind) {
        case TEXT -> "STRING";
        case INSTANT -> "TIMESTAMP";
        case NUMBERS -> "ARRAY<DOUBLE>";
        default -> kind.sqlName();
      };
    }

    /**
     * A dollar would start a variable, and a semicolon end the statement for whoever splits the
     * file.
     */
    @Override
    String files(String view, List<TableSchema.Field> fields, Path folder) {
      String glob = folder.toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
      String literal =
          Pattern.compile("[\\\\'$;\\p{Cntrl}]")
              .matcher(glob)
              .replaceAll(
                  special ->
                      String.format(Locale.ROOT, "\\\\u%04x", (int) special.group().charAt(0)));
      return create(view)
          + fields.stream()
              .map(field -> quote(field.name()) + " " + typeOf(field.kind()))
              .collect(Collectors.joining(", ", " (", ")"))
          + "\nUSING parquet OPTIONS (path '"
          + literal
          + "')";
    }
  };

  private final String creation;

  SqlDialect(String creation) {
    this.creation = creation;
  }

  abstract String quote(String name);

  abstract String typeOf(TableSchema.Kind kind);

  abstract String files(String view, List<TableSchema.Field> fields, Path folder);

  String create(String view) {
    return creation + " " + view;
  }

  String empty(String view, List<TableSchema.Field> fields) {
    return create(view)
        + " AS\nSELECT "
        + fields.stream()
            .map(field -> "CAST(NULL AS " + typeOf(field.kind()) + ") AS " + quote(field.name()))
            .collect(Collectors.joining(", "))
        + " WHERE false";
  }
}
