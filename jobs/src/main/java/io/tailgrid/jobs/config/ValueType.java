package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.jobs.cell.DateOrder;
import io.tailgrid.jobs.cell.DateText;
import io.tailgrid.jobs.cell.DecimalMark;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;

/**
 * A kind of value that a setting takes.
 *
 * @param expectation completes "Set it to ..."
 * @param written the value as a config file holds it: a text, a number or a boolean
 */
public record ValueType<T>(String expectation, Parser<T> parser, Function<T, Object> written) {
  static final ValueType<String> TEXT =
      new ValueType<>("a text", (text, locate) -> Optional.of(text), text -> text);

  static final ValueType<Path> PATH =
      new ValueType<>(
          "a path or a URI",
          (text, locate) -> text.isEmpty() ? Optional.empty() : Optional.of(locate.apply(text)),
          Path::toString);

  static final ValueType<Boolean> FLAG =
      of(
          "true or false",
          text ->
              Optional.ofNullable(
                  Map.of(
                          "true", true, "yes", true, "on", true, "false", false, "no", false, "off",
                          false)
                      .get(text.toLowerCase(Locale.ROOT))),
          flag -> flag);

  public static final ValueType<LocalDate> DATE =
      of("a date such as 2020-03-31 or 1399/01/12", DateText::yearFirst, LocalDate::toString);

  static final ValueType<ZoneId> ZONE =
      of("a time zone such as Asia/Tehran", text -> Optional.of(ZoneId.of(text)), ZoneId::getId);

  static final ValueType<DateOrder> DATE_FORMAT =
      of("dd/MM/yyyy, MM/dd/yyyy or yyyy/MM/dd", DateOrder::ofPattern, DateOrder::pattern);

  static final ValueType<DecimalMark> DECIMAL_MARK =
      of(
          "point or comma",
          text ->
              Words.constant(DecimalMark.class, text.replace(".", "point").replace(",", "comma")),
          Words::label);

  static final ValueType<Charset> ENCODING =
      of(
          "an encoding such as UTF-8 or windows-1256",
          text -> Optional.of(Charset.forName(text)),
          Charset::name);

  static final ValueType<Long> SEED =
      of("a whole number", text -> Optional.of(Long.parseLong(text)), seed -> seed);

  static final ValueType<String> CURRENCY =
      of(
          "the code of a whole currency, such as USD",
          text -> Denomination.parse(text).filter(Denomination::isWhole).map(Denomination::code),
          code -> code);

  static final ValueType<BigDecimal> FRACTION =
      of(
          "a decimal between 0 and 1, such as 0.99",
          text ->
              decimal(text)
                  .filter(value -> value.signum() > 0 && value.compareTo(BigDecimal.ONE) < 0),
          value -> value);

  static final ValueType<BigDecimal> DECAY =
      of(
          "a decimal above 0 and up to 1, such as 0.94",
          text ->
              decimal(text)
                  .filter(value -> value.signum() > 0 && value.compareTo(BigDecimal.ONE) <= 0),
          value -> value);

  static final ValueType<BigDecimal> DEGREES =
      of(
          "a number above 2 and up to 10000, such as 5",
          text ->
              decimal(text)
                  .filter(value -> value.doubleValue() > 2 && value.doubleValue() <= 10_000),
          value -> value);

  static final ValueType<Integer> WINDOW = whole(2, 1_000_000);
  static final ValueType<Double> NUMBER = number("a number, such as 0.01", value -> true);
  static final ValueType<Double> RELATIVE_MOVE =
      number("a decimal of -1 or more, such as -0.2 for a fall of 20%", value -> value >= -1);
  static final ValueType<Double> LOSS =
      number("an amount above 0, such as 1000000", value -> value > 0);

  /** Reads a value from its text; the function finds what a path names. */
  @FunctionalInterface
  public interface Parser<T> {
    Optional<T> parse(String text, Function<String, Path> locate);
  }

  /** Such as 100000, or 1e5. */
  static ValueType<Integer> whole(int least, int greatest) {
    return of(
        String.format(Locale.ROOT, "a whole number from %d to %d", least, greatest),
        text ->
            decimal(text)
                .map(BigDecimal::intValueExact)
                .filter(value -> value >= least && value <= greatest),
        value -> value);
  }

  static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
    return of(
        "one of: " + String.join(", ", Words.labels(type)),
        text -> Words.constant(type, text),
        Words::label);
  }

  static ValueType<Double> number(String expectation, DoublePredicate allowed) {
    return of(
        expectation,
        text ->
            Optional.of(new BigDecimal(text).doubleValue() + 0.0)
                .filter(value -> Double.isFinite(value) && allowed.test(value)),
        value -> value);
  }

  /** No setting needs more than 15 decimals, which is also all that a double would keep of one. */
  private static Optional<BigDecimal> decimal(String text) {
    return Optional.of(new BigDecimal(text).stripTrailingZeros())
        .filter(value -> Math.abs(value.scale()) <= 15);
  }

  static <T> ValueType<T> of(
      String expectation, Function<String, Optional<T>> parser, Function<T, Object> written) {
    return new ValueType<>(
        expectation,
        (text, locate) -> {
          try {
            return parser.apply(text);
          } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            return Optional.empty();
          }
        },
        written);
  }
}
