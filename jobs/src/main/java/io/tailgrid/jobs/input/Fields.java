package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.cell.Numeral;
import io.tailgrid.jobs.cell.Reading;
import io.tailgrid.jobs.cell.Unit;
import io.tailgrid.jobs.table.Row;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A row's cells by column name. A bad cell is reported and replaced by a stand-in, so that all of a
 * row's faults are found; what is made from a row counts only if it {@link #isSound}.
 */
final class Fields {
  /** Words for "missing" that come from a lookup or a sum that went wrong. */
  private static final Set<String> FAILED_LOOKUPS = Set.of("#N/A", "#NV", "NaN", "nan");

  private final Row row;
  private final Consumer<Finding> findings;
  private final List<String> faults = new ArrayList<>();
  private final String where;
  private final Set<String> read = new HashSet<>();
  private final Set<String> faulty = new HashSet<>();

  /** Messages name the row by a noun and a key column, as in "(trade T13)". */
  Fields(Row row, String noun, String keyColumn, Consumer<Finding> findings) {
    this.row = row;
    this.findings = findings;

    String key = Cells.text(cell(keyColumn));
    this.where = key.isEmpty() ? row.origin() : row.origin() + " (" + noun + " " + key + ")";
  }

  String where() {
    return where;
  }

  /** The faults found so far, which whoever takes them must report. */
  List<String> takeFaults() {
    List<String> taken = List.copyOf(faults);
    faults.clear();
    return taken;
  }

  boolean isSound() {
    return faulty.isEmpty();
  }

  /** Reports the first fault of a column, in a sentence that starts with its name. */
  void reject(String column, String fault) {
    if (faulty.add(column)) {
      faults.add(where + ": " + column + " " + fault);
    }
  }

  /** Reports a cell that breaks a rule, which completes "It must be ...". */
  void check(String column, boolean holds, String rule) {
    if (!holds) {
      reject(column, "is " + Words.quoted(Cells.text(cell(column))) + ". It must be " + rule + ".");
    }
  }

  /** Refuses a cell that would change the result, and that this version cannot honour. */
  void unsupported(String column, String... harmless) {
    optionalText(column)
        .filter(text -> Arrays.stream(harmless).noneMatch(text::equalsIgnoreCase))
        .ifPresent(
            text ->
                reject(
                    column,
                    Words.quoted(text)
                        + " is not supported for this type. Leave it empty only if the result is right without it."));
  }

  boolean wasRead(String column) {
    return read.contains(column);
  }

  boolean isBlank(String column) {
    return Cells.isBlank(cell(column));
  }

  boolean hasColumn(String column) {
    return row.header().find(column).isPresent();
  }

  /** Whether the cell is neither blank nor a word for "missing". */
  boolean has(String column) {
    return !Cells.isMissing(cell(column));
  }

  Optional<String> optionalText(String column) {
    return has(column) ? Optional.of(text(column)) : Optional.empty();
  }

  /** Folded, so that it matches other spellings. A share or a book may be called NA. */
  String text(String column) {
    return Names.fold(asWritten(column));
  }

  String asWritten(String column) {
    String text = Cells.text(cell(column));
    if (text.isEmpty()) {
      reject(
          column,
          row.header().find(column).isPresent()
              ? "is empty. Fill it in."
              : "is needed, and the table has no such column. Add it.");
    }
    Cells.faultOfFormula(text).ifPresent(fault -> reject(column, Words.quoted(text) + " " + fault));
    return text;
  }

  /** What the cell bears beside its digits; empty if it is no number. */
  Optional<Unit> unit(String column) {
    return cell(column) instanceof String text
        ? Numeral.parse(text).map(Numeral::unit)
        : reading(column).map(Reading::unit);
  }

  boolean isZero(String column) {
    return Numeral.parse(Cells.text(cell(column))).filter(Numeral::isZero).isPresent();
  }

  private Optional<Reading<Double>> reading(String column) {
    return Cells.isBlank(cell(column))
        ? Optional.empty()
        : Optional.of(row.number(row.header().find(column).orElseThrow()));
  }

  /** A percentage is divided by 100. */
  double number(String column) {
    return valueOf(column, 1, true);
  }

  double number(String column, double fallback) {
    return isLeftOut(column, fallback) ? fallback : valueOf(column, fallback, true);
  }

  /** A number that no percentage can stand for, such as a quantity. */
  double amount(String column) {
    return valueOf(column, 1, false);
  }

  double amount(String column, double fallback) {
    return isLeftOut(column, fallback) ? fallback : valueOf(column, fallback, false);
  }

  private boolean isLeftOut(String column, double fallback) {
    String text = Cells.text(cell(column));
    if (FAILED_LOOKUPS.contains(text)) {
      String table = row.header().table();
      findings.accept(
          Finding.warning(
              "assumed_format",
              table,
              null,
              table
                  + ": "
                  + column
                  + " is taken as "
                  + Words.number(fallback)
                  + " where it is "
                  + text
                  + ". Leave those cells empty if that is right."));
    }
    return !has(column);
  }

  private double valueOf(String column, double standIn, boolean mayBePercent) {
    String text = asWritten(column);
    Optional<Reading<Double>> reading = reading(column);
    if (reading.isEmpty()) {
      return standIn;
    }
    Optional<Double> value = reading.get().value();
    if (value.isEmpty()) {
      reject(column, reading.get().fault());
    } else if (!Double.isFinite(value.get())) {
      reject(column, Words.quoted(text) + " is not a finite number. Correct it.");
    } else if (!mayBePercent && reading.get().unit() == Unit.PERCENT) {
      reject(column, Words.quoted(text) + " is a percentage. Write the amount itself.");
    } else {
      return value.get();
    }
    return standIn;
  }

  /** Such as a maturity. */
  LocalDate date(String column) {
    return date(column, Era.FUTURE);
  }

  LocalDate date(String column, Era era) {
    if (asWritten(column).isEmpty()) {
      return LocalDate.EPOCH;
    }
    Reading<LocalDate> date = row.date(row.header().find(column).orElseThrow(), era);
    if (date.value().isEmpty()) {
      reject(column, date.fault());
    }
    return date.value().orElse(LocalDate.EPOCH);
  }

  <E extends Enum<E>> E choice(String column, Class<E> type) {
    Optional<E> choice = Words.constant(type, text(column));
    if (choice.isEmpty()) {
      check(column, false, "one of: " + String.join(", ", Words.labels(type)));
    }
    return choice.orElse(type.getEnumConstants()[0]);
  }

  <E extends Enum<E>> E choice(String column, Class<E> type, E fallback) {
    return has(column) ? choice(column, type) : fallback;
  }

  Denomination currency(String column) {
    Optional<Denomination> currency = Denomination.parse(text(column));
    check(column, currency.isPresent(), "a currency code, such as USD");
    return currency.orElse(Denomination.whole("XXX"));
  }

  /** The code of a currency that may not be a hundredth of one. */
  String wholeCurrency(String column) {
    Denomination currency = currency(column);
    check(column, currency.isWhole(), "a whole currency, such as " + currency.code());
    return currency.code();
  }

  private @Nullable Object cell(String column) {
    read.add(column);
    OptionalInt place = row.header().find(column);
    return place.isPresent() ? row.cell(place.getAsInt()) : null;
  }
}
