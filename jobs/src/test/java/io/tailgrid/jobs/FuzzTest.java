package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.input.RiskInputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any bytes give a table or a refusal. {@code -Dfuzz.rounds} makes the search longer. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1500);
  private static final List<String> SCRAPS =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          "\t",
          " ",
          "\0",
          "-",
          ".",
          "%",
          "(",
          "1e999",
          "NaN",
          "2020-01-01",
          "13/13/2013",
          "99999999999999999999",
          "date",
          "sep=",
          "۱",
          "\u200f",
          "\ufeff",
          "=\"",
          "#",
          "Total",
          "0",
          "<",
          ">",
          "&",
          "<row>",
          "<c t=\"s\">",
          "<v>-1</v>",
          " r=\"ZZZZ9\"",
          " s=\"99\"",
          "<!DOCTYPE a [<!ENTITY b \"c\">]>");
  private static final List<String> POSITIONS =
      List.of(
          "trade_id",
          "book",
          "type",
          "quantity",
          "currency",
          "underlying",
          "maturity",
          "strike",
          "put_call",
          "vol");
  private static final LocalDate DAY = LocalDate.of(2020, 1, 13);

  @TempDir private Path folder;

  @Test
  void damagedHistoriesAreReadOrRefused() throws IOException {
    List<List<Object>> records =
        IntStream.range(0, 4)
            .mapToObj(
                i -> List.<Object>of(DAY.plusDays(i), 1234.5 + i, new Dialect.Rate(-0.01 * i)))
            .toList();
    Path parquet = folder.resolve("seed.parquet");
    Duck.execute(
        "copy (select date '2020-01-13' + i::int date, 'A' || i factor, i / 3 \"value\" from range(9) t(i)) to "
            + Duck.literal(parquet)
            + " (compression uncompressed)");
    byte[] columns = Files.readAllBytes(parquet);
    fuzz(
        random ->
            random.nextInt(5) == 0
                ? columns
                : Dialect.random(random).save(List.of("date", "A", "B"), records),
        file -> Histories.of(file, file.endsWith("case0") ? "market.factor=X" : "market.prefix=X"));
  }

  @Test
  void damagedPositionsAreReadOrRefused() throws IOException {
    Workspace work = new Workspace(folder).market("S,R", List.of("10,0.01", "11,0.01", "12,0.01"));
    work.write("factors.csv", "factor,type,currency,tenor", "R,rate,USD,1Y");
    List<List<Object>> records =
        List.of(
            Arrays.asList("T1", "A/B", "equity", -1500.0, "USD", "S", null, null, null, null),
            List.of(
                "T2",
                "A",
                "option",
                2.0,
                "USD",
                "S",
                DAY.plusYears(1),
                10.5,
                "put",
                new Dialect.Rate(0.2)));
    fuzz(
        random -> Dialect.random(random).save(POSITIONS, records),
        file -> {
          VarSettings settings =
              VarSettings.of(
                  Histories.settings(
                      "market=" + work.path("market.csv"),
                      "factors=" + work.path("factors.csv"),
                      "positions=" + file,
                      "methods=parametric",
                      "window=2"));
          RiskInputs.load(
              Histories.tables(settings.run().inputs().reading(), finding -> {}),
              settings.run().inputs(),
              settings.needs(),
              finding -> {});
        });
  }

  private void fuzz(Function<Random, byte[]> seeds, Consumer<Path> reader) throws IOException {
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Random random = new Random(31L * round * round + 11);
      byte[] sound = seeds.apply(random);
      boolean unzip = sound[0] == 'P' && sound[1] == 'K' && random.nextInt(4) > 0;
      Path file =
          Files.write(
              folder.resolve("case" + round % 2),
              unzip ? damagedInside(sound, random) : damaged(sound, random));
      try {
        reader.accept(file);
      } catch (BadInputException e) {

        refused++;
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
        throw new AssertionError("round " + round, e);
      }
    }
    assertThat(refused)
        .as("both outcomes are reached")
        .isBetween(ROUNDS / 10, ROUNDS - ROUNDS / 20);
  }

  /** With sound checksums, so that the damage reaches the reader of XML. */
  private static byte[] damagedInside(byte[] zip, Random random) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(new SeekableInMemoryByteChannel(zip));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry entry : Collections.list(in.getEntries())) {
        byte[] part = in.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(random.nextInt(5) == 0 ? damaged(part, random) : part);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] damaged(byte[] sound, Random random) {
    byte[] bytes = sound;
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int start = random.nextInt(bytes.length + 1);
      int kind = random.nextInt(6);
      byte[] insert =
          switch (kind) {
            case 0, 1 -> new byte[] {(byte) random.nextInt()};
            case 2, 3 -> SCRAPS.get(random.nextInt(SCRAPS.size())).getBytes(StandardCharsets.UTF_8);
            case 4 -> Arrays.copyOfRange(bytes, random.nextInt(start + 1), start);
            default -> new byte[0];
          };
      int end =
          Math.min(
              bytes.length,
              start + (kind <= 2 ? insert.length : kind == 5 ? 1 << random.nextInt(12) : 0));
      bytes =
          ByteBuffer.allocate(bytes.length - (end - start) + insert.length)
              .put(bytes, 0, start)
              .put(insert)
              .put(bytes, end, bytes.length - end)
              .array();
    }
    return bytes;
  }
}
