package io.tailgrid.jobs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is too large is refused with its limit, in a JVM of 2 GB. */
class LimitsTest {
  private static final String POSITIONS = "trade_id,book,type,quantity,currency,underlying";
  private static final String SETTINGS = "methods = historical, confidence = 0.5, window = 2";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market("S", List.of("10", "11", "12"))
            .write("positions.csv", POSITIONS, "1,A,equity,1,USD,S");
  }

  @ParameterizedTest
  @CsvSource({
    "10000001, 'more than the limit of 10,000,000 positions'",
    "9000000, --driver-memory"
  })
  void positions(int count, String message) {
    Duck.execute(
        "copy (select 1 trade_id, 'A' book, 'cash' \"type\", 1 quantity, 'USD' currency from range("
            + count
            + ")) to "
            + Duck.literal(work.path("many.parquet")));
    work.var(SETTINGS, "positions = many.parquet").refused("many.parquet has ", message);
  }

  @Test
  void factors() {
    work.write(
            "positions.csv",
            POSITIONS,
            IntStream.rangeClosed(0, 10_000)
                .mapToObj(i -> i + ",A,equity,1,USD,S" + i)
                .collect(Collectors.joining("\n")))
        .var(SETTINGS)
        .refused("The positions use 10,001 factors, more than the limit of 10,000");
  }

  @Test
  void scenarios() {
    work.var("monte-carlo.scenarios = 2000000001").refused("from 1 to 2000000000");
    work.var("monte-carlo.scenarios = 2e9, confidence = 0.9")
        .refused("a tail of 200,000,000 scenarios", "--driver-memory 19g");
  }

  @Test
  void theDepthOfBooks() {
    work.write("positions.csv", POSITIONS, "1," + "A/".repeat(31) + "A,equity,1,USD,S")
        .var(SETTINGS)
        .succeeded();
    work.write("positions.csv", POSITIONS, "1," + "A/".repeat(32) + "A,equity,1,USD,S")
        .var(SETTINGS)
        .refused("line 2", "33 levels, more than the limit of 32");
  }

  @Test
  void cellsAndLines() {
    work.write("positions.csv", POSITIONS, "1".repeat(32_767) + ",A,equity,1,USD,S")
        .var(SETTINGS)
        .succeeded();
    work.write("positions.csv", POSITIONS, "1".repeat(32_768) + ",A,equity,1,USD,S")
        .var(SETTINGS)
        .refused("positions.csv line 2", "limit of 32,767 characters");
    work.write("positions.csv", POSITIONS, "\"1" + ",A,equity,1,USD,S\n".repeat(1_000_000))
        .var(SETTINGS)
        .refused("from line 2", "limit of 16 MB");
  }

  @Test
  void whatUnpacksToTooMuch() throws IOException {
    byte[] blanks = "\n".repeat(70 << 20).getBytes(StandardCharsets.US_ASCII);
    Files.write(work.path("positions.csv"), Dialect.gzip(blanks));
    work.var(SETTINGS).refused("positions.csv unpacks to more than 64 MB");
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(work.path("positions.csv")))) {
      out.putNextEntry(new ZipEntry("xl/workbook.xml"));
      out.putNextEntry(new ZipEntry("xl/_rels/workbook.xml.rels"));
      out.write("<Relationships>".getBytes(StandardCharsets.US_ASCII));
      out.write(blanks);
    }
    work.var(SETTINGS).refused("positions.csv unpacks to more than 64 MB");
  }
}
