package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves of par yields. */
class ParCurveTest {
  private static final String FACTORS = "factor,type,currency,tenor,scale,quote";
  private static final String POSITIONS =
      "trade_id,book,type,quantity,currency,maturity,coupon,frequency";
  private static final List<String> TENORS =
      List.of("1M", "3M", "6M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y", "20Y", "30Y");

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource({"1.5, 2.1, 3.4, 4.2", "-0.7, -0.6, -0.2, 0", "45, 38, 30, 30"})
  void eachPillarsBondIsWorthPar(double bill, double two, double ten, double thirty) {
    Outcome run =
        work.market(
                "B,Y2,Y10,Y30", Collections.nCopies(3, bill + "," + two + "," + ten + "," + thirty))
            .write(
                "factors.csv",
                FACTORS,
                "Y10,rate,USD,10Y,0.01,par",
                "B,rate,USD,3M,0.01,par",
                "Y2,rate,USD,2Y,0.01,par",
                "Y30,rate,USD,30Y,0.01,par")
            .write(
                "positions.csv",
                POSITIONS,
                "1,A,bond," + (1 + bill / 100 * 91 / 365) + ",USD,2020-04-03,,0",
                "2,A,bond,1,USD,2022-01-03," + two / 100 + ",2",
                "3,A,bond,1,USD,2030-01-03," + ten / 100 + ",2",
                "4,A,bond,1,USD,2050-01-03," + thirty / 100 + ",2")
            .var("methods = parametric, window = 2")
            .succeeded();
    assertThat(run.numbers("select market_value from {valuations}"))
        .containsExactly(new double[] {1, 1, 1, 1}, within(1e-14));
  }

  @Test
  void whatCannotBeBootstrappedIsRefused() {
    work.market("Y1,Y30", Collections.nCopies(3, "0.01,4"))
        .write("positions.csv", POSITIONS, "1,A,bond,1,USD,2022-01-03,,0");
    work.write("factors.csv", FACTORS, "Y1,rate,USD,1Y,,par", "Y30,rate,USD,30Y,,par")
        .var("methods = parametric, window = 2")
        .refused("Y30 is a par yield of 400% on 2020-01-01, which no zero rate gives");
    work.write("factors.csv", FACTORS, "Y1,rate,USD,1Y,,par", "Y30,rate,USD,30Y,,")
        .var("methods = parametric, window = 2")
        .refused("(factor Y30): its quote is continuous");
  }

  /** The Federal Reserve's H.15 yields, against zero rates that another program made of them. */
  @Test
  void treasuryYieldsGiveTheKnownZeroRates() throws IOException {
    Path data = Workspace.sharedData("the Treasury yields");
    String names =
        TENORS.stream()
            .map(
                tenor ->
                    String.format(
                        Locale.ROOT,
                        "RIFLGFC%s%02d_N.B = USD_%s",
                        tenor.replaceAll("\\d", ""),
                        Integer.parseInt(tenor.replaceAll("\\D", "")),
                        tenor))
            .collect(Collectors.joining(", "));
    String yields =
        "market { path = \""
            + data.resolve("exports/FRB_H15.csv")
            + "\", rename { "
            + names
            + " } }";
    work.write("positions.csv", POSITIONS, "1,A,bond,1,USD,2050-01-03,0.02,2");
    String settings = "methods = historical, as-of = 2020-03-31, window = 3500";
    String rates = "select shock from {scenarios} order by factor, scenario";

    writeFactors("par");
    Outcome par = work.var(settings, yields).succeeded();
    writeFactors("continuous");
    Outcome zero =
        work.var(settings, "market = \"" + data.resolve("markets-2005-2020.parquet") + "\"")
            .succeeded();
    double[] expected = zero.numbers(rates);
    double[] actual = par.numbers(rates);
    assertThat(actual).hasSize(11 * 3500);
    assertThat(
            IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                .max()
                .orElseThrow())
        .isLessThan(1e-9);
    assertThat(par.number("select market_value from {valuations}"))
        .isCloseTo(zero.number("select market_value from {valuations}"), within(1e-9));

    String[] quoted =
        Files.readAllLines(data.resolve("exports/FRB_H15.csv")).stream()
            .filter(line -> line.startsWith("2020-03-31"))
            .findFirst()
            .orElseThrow()
            .split(",", -1);
    writeFactors("par");
    work.write(
        "positions.csv",
        POSITIONS,
        IntStream.range(3, TENORS.size())
            .mapToObj(
                i ->
                    i
                        + ",A,bond,1,USD,"
                        + LocalDate.of(2020, 3, 31).plus(Period.parse("P" + TENORS.get(i)))
                        + ","
                        + quoted[i + 1]
                        + "%,2")
            .collect(Collectors.joining("\n")));
    assertThat(
            work.var(settings, yields, "window = 100")
                .succeeded()
                .numbers("select market_value from {valuations}"))
        .containsExactly(new double[] {1, 1, 1, 1, 1, 1, 1, 1}, within(1e-13));
  }

  private void writeFactors(String quote) {
    work.write(
        "factors.csv",
        FACTORS,
        TENORS.stream()
            .map(tenor -> "USD_" + tenor + ",rate,USD," + tenor + ",0.01," + quote)
            .collect(Collectors.joining("\n")));
  }
}
