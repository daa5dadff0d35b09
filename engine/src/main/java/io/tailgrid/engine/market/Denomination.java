package io.tailgrid.engine.market;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A currency, or the hundredth part of one that exchanges quote in.
 *
 * @param code the whole currency, such as GBP for pence too
 * @param unit the worth of one unit in that currency: 1, or 0.01
 */
public record Denomination(String code, double unit) implements Serializable {
  private static final Pattern CODE = Pattern.compile("[A-Za-z][A-Za-z0-9]{1,9}");
  private static final Map<String, String> HUNDREDTHS =
      Map.of(
          "GBX", "GBP", "ZAC", "ZAR", "ZAX", "ZAR", "ILA", "ILS", "USX", "USD", "USc", "USD", "GBp",
          "GBP");

  /** Letter case counts only where it tells a hundredth from the whole, as in GBp. */
  public static Optional<Denomination> parse(String text) {
    if (!CODE.matcher(text).matches()) {
      return Optional.empty();
    }
    String upper = text.toUpperCase(Locale.ROOT);
    String whole = HUNDREDTHS.getOrDefault(text, HUNDREDTHS.get(upper));
    return Optional.of(whole == null ? whole(upper) : new Denomination(whole, 0.01));
  }

  public static Denomination whole(String code) {
    return new Denomination(code, 1);
  }

  public boolean isWhole() {
    return unit == 1;
  }

  @Override
  public String toString() {
    return isWhole() ? code : "hundredths of " + code;
  }
}
