package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as their vendors export them, against what another program made of them. */
class ExportsTest {
  @TempDir private Path folder;

  @Test
  void eachExportGivesItsKnownSeries() throws IOException {
    Path data = Workspace.sharedData("the vendors' exports");
    List<String> cases = Files.readAllLines(data.resolve("exports-expected.csv"));
    assertThat(cases).hasSizeGreaterThan(10);
    for (String line : cases.subList(1, cases.size())) {
      List<String> known = List.of(line.split(",", -1));
      Path history = folder.resolve(known.get(0));
      Stream<String> members =
          Arrays.stream(known.get(1).split(";")).filter(Predicate.not(String::isEmpty));
      Workspace.importInto(
              folder.resolve("out"),
              history,
              Stream.concat(
                      Stream.of("market=" + data.resolve("exports").resolve(known.get(0))),
                      members.map("market."::concat))
                  .toArray(String[]::new))
          .succeeded();
      assertThat(
              Duck.rows(
                      "select count(*), min(date), arg_min(value, date), max(date), arg_max(value, date) from "
                          + Duck.literal(history + "/*.parquet")
                          + " where factor = "
                          + Duck.literal(known.get(2)))
                  .get(0)
                  .stream()
                  .map(String::valueOf))
          .as(known.get(0))
          .containsExactlyElementsOf(known.subList(3, 8));
    }
  }
}
