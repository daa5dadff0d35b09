package io.tailgrid.jobs.input;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Columns of a positions table that are ignored, though they look as if they changed a value. */
final class MisleadingColumns {
  /** What to say of each, by the key of its heading. */
  static final Map<String, String> ADVICE =
      Stream.of(
              advise(
                  "side direction buysell bs longshort ls payreceive payrec payerreceiver sign"
                      + " contractsize lotsize pointvalue خریدفروش سمت جهت اندازهقرارداد ضریبقرارداد",
                  "A position's size is its quantity times its multiplier, and a short one's quantity is negative."),
              advise(
                  "startdate effective effectivedate accrualstart",
                  "The first accrual date is read from the column start."),
              advise(
                  "style exercisestyle exercisetype optionstyle",
                  "American exercise is read from the column exercise."),
              advise(
                  "basis daycountbasis daycountconvention dcc",
                  "The day count is read from the column day_count."),
              advise(
                  "bdc businessdayconvention businessdayrule rollconvention",
                  "The rule for holidays is read from the column roll."),
              advise(
                  "quotedmargin floatspread floatingspread",
                  "What is added to a floating rate is read from the column margin."),
              advise(
                  "forwardcurve forecastcurve indexcurve",
                  "Forward rates are read from the curve in the column projection_curve."),
              advise(
                  "payout cashamount cashpayoff",
                  "A digital option pays 1 a unit, so put its payout in quantity or multiplier."),
              advise(
                  "cap floor caprate floorrate",
                  "Book the cap or the floor of a floating rate as a position of its own."),
              advise(
                  "rebate barrier2 lowerbarrier upperbarrier knockin knockout",
                  "An option has at most one barrier, in barrier and barrier_type, and no rebate."),
              advise(
                  "endofmonth eom fixinglag paymentlag amortization amortisation callable calldate",
                  "There is no such term, so check that the values are near enough without it."))
          .flatMap(entries -> entries)
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  private MisleadingColumns() {}

  private static Stream<Map.Entry<String, String>> advise(String keys, String advice) {
    return Arrays.stream(keys.split(" ", -1)).map(key -> Map.entry(key, advice));
  }
}
