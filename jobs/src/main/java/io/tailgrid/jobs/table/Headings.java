package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Names;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What people and vendors call the columns of market history. */
public final class Headings {
  /** A percent sign or a bracket stays, since "coupon (%)" does not hold what "coupon" does. */
  private static final Pattern DECORATION = Pattern.compile("[\\s_./<>#*:\\x{200C}-]");

  private static final Pattern DATE_WORD =
      Pattern.compile(
          "(?<!up)dates?$|^date|^(?:day|dt|dty+m+d+|time|timestamp|(?:time)?period|asof|trad(?:e|ing)day"
              + "|datum|(?:handels|stich|börsen)?tag|fecha|data|jour|tarih|дата|日期|日付)$|^تاریخ");
  private static final Set<String> SERIES_NAME =
      words("factor ticker symbol series seriesid instrument نماد");
  private static final Set<String> BAR_PART =
      words("open high low volume vol openprice highprice lowprice pxopen pxhigh pxlow");

  private static final Set<String> QUOTE_SIDE = words("bid ask offer mid pxbid pxask pxmid");
  private static final Pattern OF_TRADING = Pattern.compile("volume|price|close");

  /** The best first. */
  private static final List<Set<String>> VALUES =
      List.of(
          words(
              "adjclose adjustedclose closeadj adjcloseprice adjustedcloseprice قیمتتعدیلشده قیمتپایانیتعدیلشده"
                  + " پایانیتعدیلشده adjusted adjschluss adjschlusskurs clôtureajustée clotureajustee cierreajustado fechamentoajustado"),
          words(
              "close closeprice closingprice closing closelast schluss schlusskurs clôture cloture"
                  + " cierre chiusura fechamento zamkniecie پایانی قیمتپایانی pclosing finalprice"),
          words(
              "last lastprice pxlast zuletzt dernier último ultimo آخرین آخرینقیمت قیمتآخرینمعامله"),
          words("price kurs قیمت"),
          words("value obsvalue"));

  private Headings() {}

  private static Set<String> words(String list) {
    return Set.of(list.split(" ", -1));
  }

  /** The same for all the ways to write a heading. */
  public static String key(String heading) {
    return DECORATION.matcher(Names.fold(heading).toLowerCase(Locale.ROOT)).replaceAll("");
  }

  public static boolean namesDates(String heading) {
    return heading.length() <= 24 && DATE_WORD.matcher(key(heading)).find();
  }

  /** Whether its column tells which series a row belongs to. */
  public static boolean namesSeries(String heading) {
    return SERIES_NAME.contains(key(heading));
  }

  /** Whether it is one of the figures that come with a close, such as the high. */
  public static boolean namesPartOfBar(String heading) {
    return BAR_PART.contains(key(heading));
  }

  /** Whether it is the bid, the ask or the middle. */
  static boolean namesSideOfQuote(String heading) {
    return QUOTE_SIDE.contains(key(heading));
  }

  /** The places of the headings that best stand for a series' value, if any do. */
  public static List<Integer> ofValue(List<String> headings) {
    List<String> keys = headings.stream().map(Headings::key).toList();
    // In an exchange's file, the value is the turnover.
    boolean isOfTrading = keys.stream().anyMatch(key -> OF_TRADING.matcher(key).find());
    return VALUES.stream()
        .limit(VALUES.size() - (isOfTrading ? 1 : 0))
        .map(
            words ->
                IntStream.range(0, keys.size())
                    .filter(i -> words.contains(keys.get(i)))
                    .boxed()
                    .toList())
        .filter(places -> !places.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
