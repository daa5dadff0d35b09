package io.tailgrid.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A market whose rates are 0, on which tests run a few trades. */
abstract class SmallDesk {
  static final NormalDistribution NORMAL = new NormalDistribution();
  static final String SETTINGS =
      "market = market.csv, factors = factors.csv, positions = positions.csv, methods = parametric, window = 2";
  static final String IN_A_YEAR = Workspace.FIRST_DAY.plusDays(2 + 365).toString();

  Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market(
                "R,S,A,B,C,N1,N2,CENTS",
                List.of(
                    "0,99,0.3,0.2,0.4,0.006,0.008,20",
                    "0.001,101,0.3,0.2,0.4,0.006,0.008,20",
                    "0,100,0.3,0.2,0.4,0.006,0.008,20"))
            .write(
                "factors.csv",
                "factor,type,currency,curve,tenor,moneyness",
                "R,rate,USD,,1Y,",
                "S,equity,,,,",
                "A,vol,,SMILE,73D,0.8",
                "B,vol,,SMILE,73D,1.2",
                "C,vol,,SMILE,730D,1",
                "N1,vol,,RATES,1Y,0",
                "N2,vol,,RATES,1Y,0.02",
                "P1,vol,,POINTS,1Y,-100",
                "P2,vol,,POINTS,1Y,100",
                "CENTS,vol,,,,");
  }

  /** Of trades between semicolons, whose terms are pairs such as {@code type=cap}. */
  Outcome run(String job, String terms, String... settings) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (String trade : terms.split("; ", -1)) {
      rows.add(
          Arrays.stream(
                  ("trade_id=" + rows.size() + " book=X currency=USD " + trade).split(" +", -1))
              .map(pair -> pair.split("=", -1))
              .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, last) -> last)));
    }
    List<String> columns = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    work.write(
        "positions.csv",
        String.join(",", columns),
        rows.stream()
            .map(
                row ->
                    columns.stream()
                        .map(column -> row.getOrDefault(column, ""))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n")));
    return work.job(job, SETTINGS, String.join("\n", settings));
  }

  double[] charges(String terms, String... components) {
    Outcome run = run("capital", terms).succeeded();
    return Arrays.stream(components)
        .mapToDouble(
            name ->
                run.number(
                    "select amount from {capital} where level = 0 and component = '" + name + "'"))
        .toArray();
  }
}
