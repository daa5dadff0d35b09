package io.tailgrid.engine.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.check.Finding;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The calendar, gaps and shocks. A history is written as one value a day, with _ for none. */
class AlignmentTest {
  private static final LocalDate FIRST = LocalDate.of(2020, 1, 1);

  private final List<Finding> findings = new ArrayList<>();

  @Test
  void theCalendarNeedsHalfOfTheFactorsAndValuesCarryFromOffIt() {
    MarketHistory history =
        align(
            ShockKind.ABSOLUTE,
            4,
            3,
            "10 11 _ 13 14",
            "10 _ _ 13 14",
            "10 _ 12 _ 14",
            "10 11 _ 13 _");
    assertThat(history.dates())
        .containsExactly(FIRST.plusDays(1), FIRST.plusDays(3), FIRST.plusDays(4));
    assertThat(history.tracks().get(2).levels()).containsExactly(10, 12, 14);
    assertThat(findings)
        .filteredOn(finding -> finding.check().equals("stale_value"))
        .extracting(Finding::subject)
        .containsExactly("F3");
  }

  @Test
  void nothingAfterTheAsOfDateIsUsed() {
    assertThat(
            align(ShockKind.LOG, 1, 2, "10 11 -5 Infinity").tracks().stream()
                .mapToDouble(Track::today)
                .toArray())
        .containsExactly(11);
  }

  @Test
  void onlyNeededDatesAreChecked() {
    assertThat(
            align(ShockKind.LOG, 6, 2, "1 1 1 1 1 1 1", "-1 _ _ _ _ 2 2").tracks().get(1).levels())
        .containsExactly(2, 2);
  }

  @Test
  void aGapMayBeAsLongAsMaxGapAndNoLonger() {
    assertThat(align(ShockKind.LOG, 3, 2, "1 1 1 1", "2 _ _ 3").tracks().get(1).levels())
        .containsExactly(2, 3);
    assertThatThrownBy(() -> align(ShockKind.LOG, 4, 2, "1 1 1 1 1", "2 _ _ _ 3"))
        .hasMessageContainingAll("F1 has no value after 2020-01-01 up to 2020-01-04", "max-gap");
  }

  @Test
  void everyFactorsProblemIsListed() {
    assertThatThrownBy(() -> align(ShockKind.LOG, 2, 3, "20 -10 5", "_ 1 1", "1 Infinity 1"))
        .hasMessageContainingAll(
            "F0 is -10 on 2020-01-02, so it has no log shock",
            "\"absolute\"",
            "F1 starts on 2020-01-02",
            "F2 is Infinity on 2020-01-02");
  }

  @Test
  void aShortHistoryOrAnAsOfDateOffTheCalendarIsAnError() {
    assertThatThrownBy(() -> align(ShockKind.LOG, 1, 5, "1 1"))
        .hasMessageContainingAll("has 2 calendar dates", "needs 5", "lower window by 3");
    assertThatThrownBy(() -> align(ShockKind.LOG, 2, 1, "1 1 _ 1"))
        .hasMessageContainingAll("2020-01-03 is not on the calendar", "set as-of to 2020-01-02");
  }

  @Test
  void shocksAreOfTheirFactorsKindAndOverlap() {
    assertThat(align(ShockKind.ABSOLUTE, 1, 2, "20 -10").shocks(1, 1)[0]).containsExactly(-30);
    assertThat(align(ShockKind.RELATIVE, 3, 4, "4 8 5 6").shocks(2, 2)[0])
        .containsExactly(0.25, -0.25);
    assertThat(align(ShockKind.LOG, 1, 2, "1 2").shocks(1, 1)[0][0])
        .isCloseTo(0.693147180559945, within(1e-15));
  }

  @Test
  void aHalvingOrAHundredfoldMoveIsReportedAndKept() {
    assertThat(align(ShockKind.LOG, 3, 4, "100 50 51 5100").tracks().get(0).levels())
        .containsExactly(100, 50, 51, 5100);
    assertThat(findings)
        .extracting(finding -> finding.check() + " " + finding.subject() + " " + finding.date())
        .containsExactly("jump F0 2020-01-02", "jump F0 2020-01-04");
  }

  @Test
  void aDateMayRepeatOnlyWithTheSameValue() {
    assertThat(align(ShockKind.LOG, 1, 2, "3|3 4").tracks().get(0).levels()).containsExactly(3, 4);
    assertThatThrownBy(() -> align(ShockKind.LOG, 1, 2, "3|5|3 4"))
        .hasMessageContaining("F0 has two values on 2020-01-01");
  }

  @Test
  void aCurrencyTakesTheShortestChainAndThenTheFirstByName() {
    List<Factor> pairs =
        List.of(
            Desk.fx("USD", "SEK"),
            Desk.fx("USD", "JPY"),
            Desk.fx("EUR", "SEK"),
            Desk.fx("EUR", "JPY"),
            Desk.fx("AUD", "SEK"),
            Desk.fx("AUD", "CAD"),
            Desk.fx("CAD", "JPY"));
    assertThat(new FactorCatalog(pairs).chain("SEK", "JPY").orElseThrow())
        .extracting(link -> link.rate().name() + " " + link.inverted())
        .containsExactly("EURSEK true", "EURJPY false");
    assertThat(new FactorCatalog(pairs).chain("SEK", "IRR")).isEmpty();
  }

  private MarketHistory align(ShockKind shock, int asOfDay, int dateCount, String... histories) {
    Map<String, Series> series = new TreeMap<>();
    for (String history : histories) {
      Series.Builder builder = new Series.Builder();
      List<String> days = List.of(history.split(" ", -1));
      for (int day = days.size() - 1; day >= 0; day--) {
        for (String value : days.get(day).split("\\|", -1)) {
          builder.add(
              FIRST.plusDays(day), value.equals("_") ? Double.NaN : Double.parseDouble(value));
        }
      }
      series.put("F" + series.size(), builder.build());
    }
    return new Alignment(
            TradingCalendar.ofMajority(series.values()), FIRST.plusDays(asOfDay), dateCount, 2)
        .align(
            List.copyOf(series.keySet()),
            name -> new QuotedSeries(Desk.price(name, shock, "USD"), series.get(name)),
            findings::add);
  }
}
