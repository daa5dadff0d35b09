package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Positions with an {@code as_of} column. */
class SnapshotTest {
  private static final String HEADER = "as_of,trade_id,book,type,quantity,currency,underlying";
  private static final String SETTINGS = "methods = parametric, window = 2";
  private static final String VALUE = "select sum(market_value) from {valuations}";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market("S", Collections.nCopies(6, "10"))
            .write(
                "positions.csv",
                HEADER,
                "2020-01-06,1,A,equity,3,USD,S",
                "2020-01-04,1,A,equity,2,USD,S",
                "2020-01-04,2,A,cash,5,USD,",
                "2020-01-09,1,A,equity,not yet,USD,LATER");
  }

  @Test
  void aRunTakesTheLatestOnOrBeforeItsDate() {
    assertThat(work.var(SETTINGS).succeeded().number(VALUE)).isEqualTo(30);
    Outcome earlier = work.var(SETTINGS, "as-of = 2020-01-05").succeeded();
    assertThat(earlier.number(VALUE)).isEqualTo(25);
    assertThat(earlier.err())
        .contains("no snapshot of the positions on 2020-01-05; that of 2020-01-04 is used");
    work.var(SETTINGS, "as-of = 2020-01-03")
        .refused("has no snapshot on or before 2020-01-03; its first as_of is 2020-01-04");
  }

  @Test
  void snapshotsMayBePartitions() {
    Duck.execute(
        "copy (from "
            + Duck.literal(work.path("positions.csv"))
            + ") to "
            + Duck.literal(work.path("days"))
            + " (format parquet, partition_by (as_of))");
    assertThat(work.var(SETTINGS, "positions = days, as-of = 2020-01-05").succeeded().number(VALUE))
        .isEqualTo(25);
  }

  @Test
  void noRowMayLackItsDateUnlessAllDo() {
    work.write(
            "positions.csv",
            HEADER,
            "2020-01-04,1,A,cash,1,USD,",
            ",2,A,cash,1,USD,",
            "4 Jan,3,A,cash,1,USD,")
        .var(SETTINGS)
        .refused("line 3: as_of is empty", "line 4: as_of \"4 Jan\" is not a date");
    assertThat(
            work.write("positions.csv", HEADER, ",2,A,cash,7,USD,")
                .var(SETTINGS)
                .succeeded()
                .number(VALUE))
        .isEqualTo(7);
  }
}
