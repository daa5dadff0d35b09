package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.Names;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A text that is a number under at least one decimal mark. Each reading is a Java literal, so that
 * it is rounded only once, and null where the text rules that mark out.
 */
public record Numeral(@Nullable String withPoint, @Nullable String withComma, Unit unit) {
  private static final int LONGEST = 400;
  private static final Pattern PARTS =
      Pattern.compile("(\\D*?)([.,٫]?\\d(?:[\\d.,٫٬'’ /]*[\\d.,])?)(?:[eE]([+-]?\\d{1,5}))?(\\D*)");

  /** The letters before a sign are listed, since M€ and K$ are multiples. */
  private static final Pattern CURRENCY =
      Pattern.compile(
          "(?:US?|AU?|CA?|HK|NZ|SG?|R|NT|MX|CN|JP)?[\\p{Sc}&&[^¢]]|ریال|Fr\\.? |kr\\.?|zł|^([A-Z]{3}) | ([A-Z]{3})$");

  private static final Set<String> CODES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());

  /** Threes, or twos and a last three as in India. The same mark stands between all of them. */
  private static final Pattern WHOLE =
      Pattern.compile(
          "\\d*|[1-9]\\d{0,2}([.,٬'’ ])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3}");

  /** By what stands before the digits and after them, once any unit is gone. */
  private static final Map<String, String> SIGNS =
      Map.of("#", "", "+#", "", "#+", "", "-#", "-", "#-", "-", "(#)", "-");

  public static Optional<Numeral> parse(String cell) {
    String text = Names.fold(cell);
    if (isPlain(text)) {
      return Optional.of(new Numeral(text, text.indexOf('.') < 0 ? text : null, Unit.NONE));
    }
    if (text.length() > LONGEST || text.chars().noneMatch(Character::isDigit)) {
      return Optional.empty();
    }
    Matcher parts =
        PARTS.matcher(text.replace('−', '-').replace('–', '-').replace('٪', '%').replace('،', ','));
    if (!parts.matches()) {
      return Optional.empty();
    }
    // In 1.200,- the dash stands for no cents, and is no sign.
    boolean endsInMark = parts.group(2).endsWith(",") || parts.group(2).endsWith(".");
    String frame =
        parts.group(1)
            + "#"
            + (endsInMark ? parts.group(4).replaceFirst("^--?", "") : parts.group(4));
    String bare = frame.contains("%") ? frame.replaceFirst("%", "") : withoutCurrency(frame);
    Unit unit = bare.equals(frame) ? Unit.NONE : frame.contains("%") ? Unit.PERCENT : Unit.MONEY;
    String sign = SIGNS.get(bare.replace(" ", ""));
    if (sign == null) {
      return Optional.empty();
    }
    // Persian is often typed with a slash for its decimal mark; in ASCII digits that is a fraction.
    String digits =
        cell.chars().anyMatch(letter -> letter >= '0' && letter <= '9')
            ? parts.group(2)
            : parts.group(2).replace('/', '٫');
    int exponent =
        (parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)))
            - (unit == Unit.PERCENT ? 2 : 0);
    boolean persian = digits.indexOf('٫') >= 0;
    String withPoint = literal(sign, digits, persian ? '٫' : '.', exponent);
    String withComma = persian ? withPoint : literal(sign, digits, ',', exponent);
    if (parts.group(3) != null && withPoint != null && withComma != null) {
      // Nobody marks thousands before an exponent.
      withPoint = digits.indexOf(',') < 0 ? withPoint : null;
      withComma = digits.indexOf('.') < 0 ? withComma : null;
    }
    return withPoint == null && withComma == null
        ? Optional.empty()
        : Optional.of(new Numeral(withPoint, withComma, unit));
  }

  /** The usual case, quickly: digits with at most one point, which cannot be marking thousands. */
  private static boolean isPlain(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = -1;
    for (int i = start; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '.' && point < 0) {
        point = i;
      } else if (letter < '0' || letter > '9') {
        return false;
      }
    }
    if (point < 0) {
      return text.length() > start;
    }
    return text.length() > start + 1
        && (text.length() - point != 4 || point - start > 3 || text.charAt(start) == '0');
  }

  private static String withoutCurrency(String frame) {
    Matcher currency = CURRENCY.matcher(frame);
    if (!currency.find()) {
      return frame;
    }
    String code = currency.group(1) == null ? currency.group(2) : currency.group(1);
    return code == null || CODES.contains(code) ? currency.replaceFirst("") : frame;
  }

  private static @Nullable String literal(String sign, String digits, char mark, int exponent) {
    int place = digits.indexOf(mark);
    String whole = place < 0 ? digits : digits.substring(0, place);
    String fraction = place < 0 ? "" : digits.substring(place + 1);
    if (!fraction.chars().allMatch(Character::isDigit) || !WHOLE.matcher(whole).matches()) {
      return null;
    }
    StringBuilder literal = new StringBuilder(sign);
    whole.chars().filter(Character::isDigit).forEach(literal::appendCodePoint);
    return literal.append('.').append(fraction).append('e').append(exponent).toString();
  }

  /** Whether the decimal mark makes no difference to it. */
  boolean isNeutral() {
    return withPoint != null && withPoint.equals(withComma);
  }

  public boolean isZero() {
    return under(withPoint == null ? DecimalMark.COMMA : DecimalMark.POINT).orElseThrow() == 0;
  }

  /** The mark that it shows its column to have, if it does. */
  Optional<DecimalMark> evidence() {
    if (withPoint == null || withComma == null) {
      return Optional.of(withPoint == null ? DecimalMark.COMMA : DecimalMark.POINT);
    }
    return Optional.empty();
  }

  public Optional<Double> under(DecimalMark mark) {
    return Optional.ofNullable(mark == DecimalMark.POINT ? withPoint : withComma)
        .map(Double::parseDouble);
  }
}
