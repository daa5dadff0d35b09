package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.dates.DayCount;
import io.tailgrid.engine.dates.Roll;
import io.tailgrid.engine.market.Plausibility;
import io.tailgrid.engine.portfolio.TermSheet;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.jobs.cell.Unit;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The cells of one position, read as terms. */
record RowTerms(Fields fields, Holidays holidays, Consumer<Finding> findings, Consumer<Lack> lacks)
    implements TermSheet {
  /** A missing term, which is a problem only from one date to another. */
  record Lack(String tradeId, LocalDate firstDay, LocalDate lastDay, String problem) {}

  @Override
  public boolean has(String column) {
    return fields.has(column);
  }

  @Override
  public String text(String column) {
    return fields.text(column);
  }

  @Override
  public double number(String column) {
    return fields.number(column);
  }

  @Override
  public LocalDate date(String column) {
    return fields.date(column);
  }

  @Override
  public void check(String column, boolean holds, String rule) {
    fields.check(column, holds, rule);
  }

  @Override
  public Volatility volatility(String column) {
    return volatility(column, Plausibility.GREATEST_VOLATILITY);
  }

  /** A number above the greatest is taken to be in percent, and warned of. */
  Volatility volatility(String column, double greatest) {
    if (!isNumber(column)) {
      return new Volatility.Quoted(text(column));
    }
    double value = decimal(column, number(column), greatest);
    check(column, value >= 0, "0 or more");
    return new Volatility.Fixed(value);
  }

  @Override
  public Roll roll() {
    Roll.Rule rule = spelt("roll", Roll.Rule.UNADJUSTED, Words::label, Spellings.ROLLS);
    return rule == Roll.Rule.UNADJUSTED
        ? Roll.NONE
        : new Roll(rule, holidays.of(fields.currency("currency").code()));
  }

  DayCount dayCount(String column, DayCount fallback) {
    return spelt(column, fallback, DayCount::label, Spellings.DAY_COUNTS);
  }

  <E extends Enum<E>> E choice(String column, E fallback) {
    return choice(column, fallback, Map.of());
  }

  <E extends Enum<E>> E choice(String column, E fallback, Map<String, E> others) {
    return spelt(column, fallback, Words::label, others);
  }

  /** What a cell that must be filled in says, if it is one of these. */
  <T> Optional<T> among(String column, Map<String, T> spellings) {
    return Optional.ofNullable(spellings.get(Spellings.keyOf(text(column))));
  }

  /** Whatever its letter case, spaces and punctuation. */
  private <E extends Enum<E>> E spelt(
      String column, E fallback, Function<E, String> label, Map<String, E> others) {
    if (!has(column)) {
      return fallback;
    }
    String key = Spellings.keyOf(text(column));
    List<E> all = List.of(fallback.getDeclaringClass().getEnumConstants());
    Optional<E> found =
        all.stream()
            .filter(one -> Spellings.keyOf(label.apply(one)).equals(key))
            .findFirst()
            .or(() -> Optional.ofNullable(others.get(key)));
    check(
        column,
        found.isPresent(),
        "one of: " + all.stream().map(label).collect(Collectors.joining(", ")));
    return found.orElse(fallback);
  }

  /** A rate, or 0 where the cell is empty. */
  double optionalRate(String column) {
    return decimal(column, fields.number(column, 0), Plausibility.GREATEST_RATE);
  }

  double rate(String column) {
    return decimal(column, number(column), Plausibility.GREATEST_RATE);
  }

  @Nullable String name(String column) {
    return fields.optionalText(column).orElse(null);
  }

  /** "USD 1" is more likely a name than an amount, where either may stand. */
  boolean isNumber(String column) {
    return fields.unit(column).filter(unit -> unit != Unit.MONEY).isPresent();
  }

  String foreignCurrency() {
    String code = fields.wholeCurrency("underlying");
    if (fields.isSound()) {
      String own = fields.currency("currency").code();
      check("underlying", !code.equals(own), "another currency than the position's own");
      check(
          "underlying",
          code.length() != 6 || !(code.startsWith(own) || code.endsWith(own)),
          "the one currency that is bought, such as EUR, and not a pair");
    }
    return code;
  }

  private double decimal(String column, double value, double greatest) {
    if (Math.abs(value) > greatest) {
      warn(
          "looks_like_percent",
          "its "
              + column
              + " of "
              + Words.number(value)
              + " means "
              + Words.number(100 * value)
              + "%. If it is in percent, divide it by 100.");
    }
    return value;
  }

  void warn(String check, String text) {
    findings.accept(
        Finding.warning(check, fields.asWritten("trade_id"), null, fields.where() + ": " + text));
  }
}
