package io.tailgrid.jobs.input;

import io.tailgrid.engine.dates.DayCount;
import io.tailgrid.engine.dates.Roll;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.OptionTerms;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What trading systems write for a term's values, beside their own names, by {@link #keyOf}. */
final class Spellings {
  static final Map<String, Roll.Rule> ROLLS =
      byKey(
          Map.of(
              Roll.Rule.UNADJUSTED, "none",
              Roll.Rule.FOLLOWING, "F, follow",
              Roll.Rule.MODIFIED_FOLLOWING, "MF, mod following, mod follow",
              Roll.Rule.PRECEDING, "P",
              Roll.Rule.MODIFIED_PRECEDING, "MP, mod preceding"));

  /** ACT/ACT alone is not here: for a swap it means ISDA's count, and for a bond ICMA's. */
  static final Map<String, DayCount> DAY_COUNTS =
      byKey(
          Map.of(
              DayCount.ACT_360, "A/360",
              DayCount.ACT_365F, "A/365, A/365F, ACT/365, ACT/365 fixed",
              DayCount.THIRTY_360, "30/360 bond basis, 30/360 ISDA",
              DayCount.THIRTY_E_360, "30E/360 eurobond basis",
              DayCount.ACT_ACT_ICMA, "ACT/ACT ISMA, ACT/ACT bond"));

  static final Map<String, OptionTerms.Right> RIGHTS =
      byKey(Map.of(OptionTerms.Right.CALL, "C", OptionTerms.Right.PUT, "P"));

  /** Of the fixed rate, on which the payer's option is a call. P could be either. */
  static final Map<String, OptionTerms.Right> SIDES =
      byKey(
          Map.of(
              OptionTerms.Right.CALL, "payer, pay, pay fixed",
              OptionTerms.Right.PUT, "receiver, receive, rec, receive fixed"));

  static final Map<String, OptionStyle.Payoff> PAYOFFS =
      byKey(Map.of(OptionStyle.Payoff.DIGITAL, "binary, cash-or-nothing"));

  static final Map<String, OptionStyle.Model> MODELS =
      byKey(
          Map.of(
              OptionStyle.Model.BLACK_SCHOLES, "BS, BSM, Black-Scholes-Merton, Garman-Kohlhagen",
              OptionStyle.Model.BACHELIER, "normal"));

  /** Payments a year. */
  static final Map<String, Integer> FREQUENCIES =
      byKey(
          Map.of(
              1, "A, annual, annually, yearly, 12M, 1Y",
              2, "S, SA, semi-annual, semi-annually, 6M",
              3, "4M",
              4, "Q, quarterly, 3M",
              6, "2M",
              12, "M, monthly, 1M"));

  private Spellings() {}

  /** Without letter case, spaces or punctuation, unless that is a sign or a decimal point. */
  static String keyOf(String text) {
    return text.toUpperCase(Locale.ROOT)
        .replace("ACTUAL", "ACT")
        .replaceAll("(?<=^UP|^DOWN)[\\s_-]*AND|[\\s/()_]|\\.(?!\\d)|(?<!^)-", "");
  }

  private static <T> Map<String, T> byKey(Map<T, String> lists) {
    return lists.entrySet().stream()
        .flatMap(
            list ->
                Arrays.stream(list.getValue().split(",", -1))
                    .map(spelling -> Map.entry(keyOf(spelling), list.getKey())))
        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
