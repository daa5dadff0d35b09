package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailgrid.jobs.lake.Catalog;
import io.tailgrid.jobs.lake.TableSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The reference of tables in the docs, against the code's schemas. */
class TableReferenceTest {
  private static final Pattern ROW = Pattern.compile("\\| \\[?`(\\w+)`[^|]*\\|[^|]*\\|([^|]*)\\|");

  @Test
  void everyTableIsListedWithItsColumnsInOrder() throws IOException {
    String page = Files.readString(Workspace.PROJECT.resolve("docs/outputs.md"));
    List<String> documented =
        ROW.matcher(page.substring(page.indexOf("## Tables"), page.indexOf("## Findings")))
            .results()
            .map(row -> row.group(1) + ": " + columnsIn(row.group(2)))
            .toList();
    assertThat(documented)
        .containsExactlyInAnyOrderElementsOf(
            Catalog.TABLES.stream()
                .map(
                    table ->
                        table.name()
                            + ": "
                            + table.fields().stream().map(TableSchema.Field::name).toList())
                .toList());
  }

  /** What stands in brackets explains, and is no column. */
  private static List<String> columnsIn(String cell) {
    String plain =
        cell.replaceAll("\\([^)]*\\)", "")
            .replaceAll("\\bkey,", "`method` `confidence` `horizon_days`")
            .replaceAll("\\bnode,", "`book` `parent` `level`");
    return Pattern.compile("`(\\w+)`")
        .matcher(plain)
        .results()
        .map(column -> column.group(1))
        .toList();
  }
}
