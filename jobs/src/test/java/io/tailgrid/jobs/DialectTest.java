package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.tailgrid.jobs.cell.DateText;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a table is saved, it is read as the same table. */
class DialectTest {
  private static final List<String> NAMES =
      List.of("ACME", "BRK.B", "EUR USD", "10 YR", "A;B", "SAY \"X\"", "فولاد", "ÖL", "7203");
  private static final Set<String> RATES = Set.of("coupon", "fixing", "vol", "dividend_yield");

  @TempDir private Path folder;

  @Test
  void randomHistoriesInRandomDialectsAreReadBack() throws IOException {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(31L * seed * seed + 7);
      List<String> names = new ArrayList<>(NAMES);
      Collections.shuffle(names, random);
      Map<String, Map<LocalDate, Double>> series = new TreeMap<>();
      LocalDate first = LocalDate.of(1975, 1, 1).plusDays(random.nextInt(20_000));
      List<LocalDate> dates = first.datesUntil(first.plusDays(20 + random.nextInt(40))).toList();
      for (String name : names.subList(0, 1 + random.nextInt(5))) {
        int scale = random.nextInt(-11, 9);
        Map<LocalDate, Double> values = series.computeIfAbsent(name, any -> new TreeMap<>());
        dates.stream()
            .filter(date -> random.nextInt(6) > 0)
            .forEach(
                date ->
                    values.put(
                        date,
                        BigDecimal.valueOf(random.nextInt(-99_999, 999_999), scale).doubleValue()));
      }
      Dialect dialect = Dialect.random(random);
      Path file = Files.write(folder.resolve("history"), saved(series, dates, dialect, random));
      Histories.Read[] read = {null};
      assertThatCode(() -> read[0] = Histories.of(file, "as-of=" + dates.get(dates.size() - 1)))
          .as("seed %d, %s", seed, dialect)
          .doesNotThrowAnyException();
      assertThat(read[0].series()).as("seed %d, %s", seed, dialect).isEqualTo(series);
    }
  }

  /** Long or wide, with its columns in any order. */
  private static byte[] saved(
      Map<String, Map<LocalDate, Double>> series,
      List<LocalDate> dates,
      Dialect dialect,
      Random random) {
    boolean wide = random.nextBoolean();
    boolean rates = random.nextBoolean();
    List<String> header = new ArrayList<>(wide ? series.keySet() : List.of("factor", "value"));
    header.add("date");
    Collections.shuffle(header, random);
    List<List<Object>> records = new ArrayList<>();
    for (LocalDate date : dates) {
      Map<String, Object> cells = new HashMap<>(Map.of("date", date));
      series.forEach(
          (name, values) -> {
            Double value = values.get(date);
            cells.put(
                wide ? name : "value",
                rates && value != null ? new Dialect.Rate(value) : (Object) value);
            cells.put("factor", name);
            if (!wide) {
              records.add(header.stream().map(cells::get).toList());
            }
          });
      if (wide) {
        records.add(header.stream().map(cells::get).toList());
      }
    }
    return dialect.save(header, records);
  }

  @Test
  void theSampleGivesTheSameBitsInEveryForm() throws IOException {
    Workspace work = new Workspace(folder);
    String[] quick = {"monte-carlo.scenarios=1000", "window=100"};
    List<String> clean = work.varOn(Workspace.SAMPLE, quick).succeeded().digest();
    Path data = Workspace.PROJECT.resolve("data");
    String market =
        "from " + Duck.literal(data.resolve("market.parquet")) + " where date > '2025-06-01'";
    Map<String, Function<Dialect, byte[]>> tables =
        Map.of(
            "market", saver(market),
            "positions",
                saver(
                    "from read_csv("
                        + Duck.literal(data.resolve("positions.csv"))
                        + ", all_varchar = true)"),
            "factors",
                saver(
                    "from read_csv("
                        + Duck.literal(data.resolve("factors.csv"))
                        + ", all_varchar = true)"));
    List<Dialect.Quirk> quirks = List.of(Dialect.Quirk.values());
    for (int form = 0; form < Dialect.DATES.size(); form++) {
      // Each choice comes round at least once.
      Dialect dialect =
          new Dialect(
              Dialect.Container.values()[form % Dialect.Container.values().length],
              ",;\t|".charAt(form % 4),
              Dialect.Numbers.values()[form / 2 % Dialect.Numbers.values().length],
              Dialect.DATES.get(form),
              Dialect.MISSING.get(form % Dialect.MISSING.size()),
              IntStream.of(form, form + 4, form + 9)
                  .mapToObj(i -> quirks.get(i % quirks.size()))
                  .collect(Collectors.toSet()));
      List<String> settings = new ArrayList<>(List.of(quick));
      for (String table : tables.keySet()) {
        settings.add(
            table + "=" + Files.write(work.path(table + form), tables.get(table).apply(dialect)));
      }
      Outcome run = work.varOn(Workspace.SAMPLE, settings.toArray(String[]::new));
      assertThat(run.status()).as("%s: %s", dialect, run.err()).isZero();
      assertThat(run.digest()).as(dialect.toString()).isEqualTo(clean);
    }
  }

  private static Function<Dialect, byte[]> saver(String query) {
    List<String> header =
        Duck.rows("describe " + query).stream().map(row -> row.get(0).toString()).toList();
    List<List<Object>> records =
        Duck.rows(query).stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(i -> typed(header.get(i), row.get(i)))
                        .toList())
            .toList();
    return dialect -> dialect.save(header, records);
  }

  private static Object typed(String column, Object cell) {
    if (cell instanceof String text && text.matches("\\d{4}-\\d\\d-\\d\\d")) {
      return LocalDate.parse(text);
    }
    if (cell instanceof String text
        && text.matches("-?[\\d.]+(E-?\\d+)?")
        && !column.contains("frequency")) {
      return RATES.contains(column)
          ? new Dialect.Rate(Double.parseDouble(text))
          : (Object) Double.parseDouble(text);
    }
    return cell;
  }

  @Test
  void solarHijriDatesAgreeWithIcu() {
    List<LocalDate> days = LocalDate.of(1921, 3, 21).datesUntil(LocalDate.of(2121, 3, 20)).toList();
    Dialect hijri =
        new Dialect(
            Dialect.Container.UTF_8, ',', Dialect.Numbers.PLAIN, "hijri yyyy/MM/dd", "", Set.of());
    String text =
        new String(
            hijri.save(List.of("date"), days.stream().map(List::<Object>of).toList()),
            StandardCharsets.UTF_8);
    List<Optional<LocalDate>> read = text.lines().skip(1).map(DateText::yearFirst).toList();
    // Later years are taken for those of the lunar calendar.
    assertThat(read)
        .isEqualTo(
            days.stream()
                .map(day -> Optional.of(day).filter(any -> day.getYear() < 2090))
                .toList());
  }
}
