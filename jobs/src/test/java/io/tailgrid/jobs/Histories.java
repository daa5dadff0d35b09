package io.tailgrid.jobs;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.market.ImportedSeries;
import io.tailgrid.jobs.config.ImportSettings;
import io.tailgrid.jobs.config.ReadSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.input.MarketImport;
import io.tailgrid.jobs.table.Tables;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;

/** Market files as the readers understand them, without the cost of a whole run. */
final class Histories {
  private static final Storage STORAGE = new Storage(new SparkConf());

  private Histories() {}

  /** The values by series and date, and the messages of the warnings. */
  record Read(Map<String, Map<LocalDate, Double>> series, List<String> warnings) {
    /** Such as "A 2020-01-02=1.5 2020-01-03=2; B 2020-01-02=7". */
    String text() {
      return series.entrySet().stream()
          .map(
              one ->
                  one.getKey()
                      + one.getValue().entrySet().stream()
                          .map(
                              day ->
                                  " "
                                      + day.getKey()
                                      + "="
                                      + BigDecimal.valueOf(day.getValue())
                                          .stripTrailingZeros()
                                          .toPlainString())
                          .collect(Collectors.joining()))
          .collect(Collectors.joining("; "));
    }
  }

  static Settings settings(String... assignments) {
    return Settings.load(
        STORAGE, new Credentials(warning -> {}), Optional.empty(), List.of(assignments));
  }

  static Tables tables(ReadSettings reading, Consumer<Finding> findings) {
    return new Tables(STORAGE, Optional.empty(), reading, findings);
  }

  /** The assignments are those of {@code --set}. */
  static Read of(Path file, String... assignments) {
    ImportSettings settings =
        ImportSettings.of(
            settings(
                Stream.concat(
                        Stream.of("market=" + file, "import.to=unused"), Arrays.stream(assignments))
                    .toArray(String[]::new)));
    List<Finding> findings = new ArrayList<>();
    Map<String, Map<LocalDate, Double>> series = new TreeMap<>();
    for (ImportedSeries one :
        MarketImport.read(tables(settings.reading(), findings::add), settings, Optional.empty())
            .series()) {
      Map<LocalDate, Double> values = new TreeMap<>();
      IntStream.range(0, one.values().size())
          .forEach(i -> values.put(one.values().date(i), one.values().value(i)));
      series.put(one.name(), values);
    }
    return new Read(
        series,
        findings.stream()
            .filter(finding -> finding.severity() == Finding.Severity.WARNING)
            .map(Finding::message)
            .toList());
  }
}
