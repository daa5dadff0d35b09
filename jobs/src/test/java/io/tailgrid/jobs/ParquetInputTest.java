package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet as other tools write it, read by Spark and by the driver. */
@ParameterizedClass
@ValueSource(strings = {"0", "1000000"})
class ParquetInputTest {
  private static final String DRIVER_CELLS = "spark.tailgrid.driverCells";
  private static final String SETTINGS =
      "market = market.parquet, methods = historical, window = 3, confidence = 0.5, as-of = 2024-03-04";

  @Parameter private String driverCells;
  private Workspace work;

  @AfterEach
  void forgetTheReader() {
    System.clearProperty(DRIVER_CELLS);
  }

  @BeforeEach
  void open(@TempDir Path folder) {
    System.setProperty(DRIVER_CELLS, driverCells);
    work =
        new Workspace(folder)
            .write(
                "positions.csv",
                "trade_id,book,type,quantity,currency,underlying",
                "1,S,future,1,USD,S")
            .write("factors.csv", "factor,type,shock", "S,equity,absolute");
  }

  @Test
  void everyFormGivesTheSameDatesAndValues() {
    assertThat(work.varOn(ParquetForms.write(work)).succeeded().texts(ParquetForms.PNL_BY_BOOK))
        .containsExactlyInAnyOrderElementsOf(ParquetForms.expected());
  }

  @Test
  void anInstantWithoutAZoneIsNotGuessedAt() {
    ParquetForms.copy(
        work, "market.parquet", "(d || ' 00:00:00+03:30')::timestamptz as date, v as S", "");
    work.var(SETTINGS).refused("\"2024-02-29T20:30:00Z\" is an instant", "Set time-zone");
    assertThat(
            work.var(SETTINGS, "time-zone = Asia/Tehran")
                .succeeded()
                .texts(ParquetForms.PNL_BY_BOOK))
        .containsExactly("S " + ParquetForms.PNL);
  }

  @Test
  void theZoneSettingNeverMovesABareDate() {
    ParquetForms.copy(
        work, "market.parquet", "(d || ' 00:00:00+00')::timestamptz as date, v as S", "");
    work.var(SETTINGS, "time-zone = America/New_York").refused("store the column as dates");
  }

  @Test
  void theFilesOfAFolderMayHaveDifferentColumns() {
    work.write("desks/_SUCCESS");
    String trade =
        "distinct 'S' as book, 'future' as type, 1 as quantity, 'USD' as currency, 'S' as underlying, ";
    ParquetForms.copy(work, "market.parquet", "d as date, v as S", "");
    ParquetForms.copy(work, "desks/a.parquet", trade + "'live' as trade_id", "");
    ParquetForms.copy(
        work,
        "desks/b.parquet",
        trade + "'gone' as trade_id, '2024-03-03'::timestamp_ns as maturity",
        "");
    assertThat(work.var(SETTINGS, "positions = desks").succeeded().texts(ParquetForms.PNL_BY_BOOK))
        .containsExactly("S " + ParquetForms.PNL);
  }

  @Test
  void aLeftoverIndexIsNoFactor() {
    ParquetForms.copy(work, "market.parquet", "d as date, v as S, v as __index_level_0__", "");
    work.write(
            "positions.csv",
            "trade_id,book,type,quantity,currency,underlying",
            "1,S,future,1,USD,__index_level_0__")
        .var(SETTINGS)
        .refused("is not in the market history");
  }

  @Test
  void aRowWithoutADateIsReported() {
    ParquetForms.copy(
        work, "market.parquet", "if(v = 11, null, d) as date, 'S' as factor, v as value", "");
    work.var(SETTINGS).refused("market.parquet", ": date \"\" is not a date");
  }

  @Test
  void infinityIsAnErrorAndAMissingFactorGetsASuggestion() {
    ParquetForms.copy(
        work,
        "market.parquet",
        "d as date, 'S' as factor, if(v = 11, 'inf'::double, v) as value",
        "");
    work.write(
            "positions.csv",
            "trade_id,book,type,quantity,currency,underlying",
            "1,S,future,1,USD,S",
            "2,S,future,1,USD,S2")
        .var(SETTINGS)
        .refused("S is Infinity on 2024-03-02", "Did you mean \"S\"?");
  }

  @Test
  void aFileWithoutTheValuesColumnIsNotPassedOver() {
    work.write("bars/_SUCCESS");
    ParquetForms.copy(work, "bars/A.parquet", "d as date, v as close, v as adj_close", "");
    ParquetForms.copy(work, "bars/B.parquet", "d as date, v as close", "");
    assertThatThrownBy(() -> Histories.of(work.path("bars"), "market.factor=S"))
        .hasMessageContaining("B.parquet has no column \"adj_close\"");
    assertThat(Histories.of(work.path("bars"), "market.factor=*").series())
        .containsOnlyKeys("A", "B");
  }
}
