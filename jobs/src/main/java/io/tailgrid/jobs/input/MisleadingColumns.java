package io.tailgrid.jobs.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Columns that are ignored, though they look as if they changed a result, by the key of their
 * heading.
 */
final class MisleadingColumns {
  static final Map<String, Layout.Advice> OF_HOLIDAYS =
      byKey(
          List.of(
              advise(
                  "date",
                  "calendar country ccy cur curr market centre center",
                  "A holiday counts for the currency in the column currency, or else for all.")));

  static final Map<String, Layout.Advice> OF_FACTORS =
      byKey(
          List.of(
              advise(
                  "factor",
                  "multiplier scaling scalingfactor divisor",
                  "A factor's values are multiplied by the column scale.")));

  static final Map<String, Layout.Advice> OF_POSITIONS =
      byKey(
          List.of(
              advise(
                  "quantity",
                  "positiondate snapshotdate cobdate businessdate reportdate valuationdate",
                  "Snapshots are told apart by the column as_of; without it, all rows are held together."),
              advise(
                  "quantity",
                  "side direction buysell bs longshort ls payreceive payrec payerreceiver sign"
                      + " kaufverkauf mult contractsize lotsize pointvalue خریدفروش سمت جهت اندازهقرارداد ضریبقرارداد",
                  "A position's size is its quantity times its multiplier, and a short one's quantity is negative."),
              ofTerms(
                  "startdate effective effectivedate accrualstart",
                  "The first accrual date is read from the column start."),
              ofTerms(
                  "style exercisestyle exercisetype optionstyle",
                  "American exercise is read from the column exercise."),
              ofTerms(
                  "basis daycountbasis daycountconvention dcc",
                  "The day count is read from the column day_count."),
              ofTerms(
                  "bdc businessdayconvention businessdayrule rollconvention",
                  "The rule for holidays is read from the column roll."),
              ofTerms(
                  "quotedmargin floatspread floatingspread",
                  "What is added to a floating rate is read from the column margin."),
              ofTerms(
                  "forwardcurve forecastcurve indexcurve",
                  "Forward rates are read from the curve in the column projection_curve."),
              ofTerms(
                  "payout cashamount cashpayoff",
                  "A digital option pays 1 a unit, so put its payout in quantity or multiplier."),
              ofTerms(
                  "cap floor caprate floorrate",
                  "Book the cap or the floor of a floating rate as a position of its own."),
              ofTerms(
                  "rebate barrier2 lowerbarrier upperbarrier knockin knockout",
                  "An option has at most one barrier, in barrier and barrier_type, and no rebate."),
              ofTerms(
                  "endofmonth eom fixinglag paymentlag amortization amortisation callable calldate",
                  "There is no such term, so check that the values are near enough without it.")));

  private MisleadingColumns() {}

  private static Map<String, Layout.Advice> byKey(
      List<Stream<Map.Entry<String, Layout.Advice>>> groups) {
    return groups.stream()
        .flatMap(entries -> entries)
        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Among shares, which have no maturity, "style" and "cap" mean other things. */
  private static Stream<Map.Entry<String, Layout.Advice>> ofTerms(String keys, String advice) {
    return advise("maturity", keys, advice);
  }

  private static Stream<Map.Entry<String, Layout.Advice>> advise(
      String beside, String keys, String advice) {
    return Arrays.stream(keys.split(" ", -1))
        .map(key -> Map.entry(key, new Layout.Advice(beside, advice)));
  }
}
