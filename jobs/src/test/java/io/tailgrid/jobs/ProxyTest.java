package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A factor that borrows shocks. All shocks are absolute, so each can be read off the history. */
class ProxyTest {
  private static final String FACTORS = "factor,type,shock,proxy,beta";
  private static final String SETTINGS =
      "methods = historical, confidence = 0.5, max-gap = 1, calendar = INDEX";
  private static final String SHOCKS = "select shock from {scenarios} order by scenario";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .write("factors.csv", FACTORS, "S,equity,absolute,INDEX,0.5", "INDEX,equity,absolute,,")
            .write(
                "positions.csv",
                "trade_id,book,type,quantity,currency,underlying",
                "1,A,equity,1,USD,S");
  }

  @Test
  void aNewListingBorrowsUntilItHasTwoValues() {
    Outcome run =
        work.market("S,INDEX", List.of(",100", ",102", "50,106", "57,114"))
            .var(SETTINGS, "window = 3")
            .succeeded();
    assertThat(run.numbers(SHOCKS)).containsExactly(1, 2, 7);
    assertThat(run.err())
        .contains("S borrows 0.5 times the shocks of INDEX, for it has no value on 2 of 4 dates");
  }

  @Test
  void aShortGapIsCarriedAndALongOneBorrowsThroughout() {
    work.market("S,INDEX", List.of("50,100", ",102", "53,106", ",112", ",120", "60,130", "61,142"));
    assertThat(work.var(SETTINGS, "window = 6").succeeded().numbers(SHOCKS))
        .containsExactly(0, 3, 3, 4, 5, 1);
    assertThat(work.var(SETTINGS, "window = 2, horizon-days = 3").succeeded().numbers(SHOCKS))
        .containsExactly(7, 15);
  }

  @Test
  void aHaltedShareKeepsItsLastPrice() {
    Outcome run =
        work.market("S,INDEX", List.of("50,100", "51,102", ",106", ",112"))
            .var(SETTINGS, "window = 3")
            .succeeded();
    assertThat(run.numbers(SHOCKS)).containsExactly(1, 2, 3);
    assertThat(run.number("select market_value from {valuations}")).isEqualTo(51);
    assertThat(run.texts("select check_name from {data_quality}"))
        .containsExactlyInAnyOrder("proxied", "stale_value");
  }

  @Test
  void aProxyMayHaveOneAndMustCoverWhatIsBorrowed() {
    work.market("S,SECTOR,INDEX", List.of(",,100", ",20,104", "50,26,105"))
        .write(
            "factors.csv",
            FACTORS,
            "S,equity,absolute,SECTOR,2",
            "SECTOR,equity,absolute,INDEX,0.25",
            "INDEX,equity,absolute,,");
    assertThat(work.var(SETTINGS, "window = 2").succeeded().numbers(SHOCKS)).containsExactly(2, 12);
    work.write("factors.csv", FACTORS, "S,equity,absolute,SECTOR,", "SECTOR,equity,absolute,,")
        .var(SETTINGS, "window = 2")
        .refused("S has no shock from 2020-01-01 to 2020-01-02, and nor has its proxy");
  }

  @Test
  void aProxyHasNoSayInTheCalendar() {
    Outcome run =
        work.market("S,INDEX", List.of("50,100", ",102", "53,106", "57,107"))
            .var("methods = historical, confidence = 0.5, window = 2")
            .succeeded();
    assertThat(run.numbers(SHOCKS)).containsExactly(3, 4);
  }

  @Test
  void aProxyThatCannotServeIsRefused() {
    work.market("S,INDEX", List.of("50,100", "51,102", "53,106"));
    work.write("factors.csv", FACTORS, "S,equity,,INDEX,", "INDEX,equity,,S,")
        .var(SETTINGS, "window = 2")
        .refused("line 2 (factor S): its proxies lead round to S");
    work.write("factors.csv", FACTORS, "S,equity,absolute,INDEX,")
        .var(SETTINGS, "window = 2")
        .refused("proxy \"INDEX\" has no row");
    work.write("factors.csv", FACTORS, "S,equity,,INDX,")
        .var(SETTINGS, "window = 2")
        .refused(
            "names the proxy \"INDX\", which is not in the market history. Did you mean \"INDEX\"?");
  }

  @Test
  void aHaltThatHoldsBackTheAsOfDateIsWarnedOf() {
    Outcome run =
        work.market("S,INDEX", List.of("50,100", "51,102", "53,106", ",112"))
            .var("methods = historical, confidence = 0.5, window = 2")
            .succeeded();
    assertThat(run.err()).contains("such as INDEX, have later values", "set calendar");
  }

  @Test
  void aColumnThatLooksAsIfItCountedIsWarnedOf() {
    Outcome run =
        work.market("S,INDEX", List.of("50,100", "51,102", "53,106"))
            .write(
                "positions.csv",
                "trade_id,book,type,quantity,currency,underlying,B/S,As of Date",
                "1,A,equity,1,USD,S,S,2020-01-03")
            .var(SETTINGS, "window = 2")
            .succeeded();
    assertThat(run.err()).contains("\"B/S\" is unknown", "Did you mean \"as_of\"?");
  }
}
