package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Denomination;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row's cells by column name. A bad cell is reported and replaced by a stand-in, so that all of a
 * row's faults are found; what is made from a row counts only if it {@link #isSound}.
 */
final class Fields {
  private final Row row;
  private final List<String> faults = new ArrayList<>();
  private final String where;
  private final Set<String> read = new HashSet<>();
  private final Set<String> faulty = new HashSet<>();

  /** Messages name the row by a noun and a key column, as in "(trade T13)". */
  Fields(Row row, String noun, String keyColumn) {
    this.row = row;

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
                        + " is not supported by this version. Leave it empty only if the result is right without it."));
  }

  boolean wasRead(String column) {
    return read.contains(column);
  }

  boolean has(String column) {
    return optionalText(column).isPresent();
  }

  Optional<String> optionalText(String column) {
    return Optional.of(Cells.text(cell(column))).filter(text -> !text.isEmpty());
  }

  String text(String column) {
    if (!has(column)) {
      reject(
          column,
          row.header().find(column).isPresent()
              ? "is empty. Fill it in."
              : "is needed, and the table has no such column. Add it.");
    }
    return optionalText(column).orElse("");
  }

  double number(String column) {
    text(column);
    return number(column, 1);
  }

  double number(String column, double fallback) {
    if (!has(column)) {
      return fallback;
    }
    double value = Cells.number(cell(column)).orElse(Double.NaN);
    if (Double.isFinite(value)) {
      return value;
    }
    reject(column, Cells.notANumber(cell(column)));
    return fallback;
  }

  LocalDate date(String column) {
    text(column);
    Optional<LocalDate> date = Cells.date(cell(column));
    if (date.isEmpty()) {
      reject(column, Cells.notADate(cell(column)));
    }
    return date.orElse(LocalDate.EPOCH);
  }

  <E extends Enum<E>> E choice(String column, Class<E> type) {
    text(column);
    return choice(column, type, type.getEnumConstants()[0]);
  }

  <E extends Enum<E>> E choice(String column, Class<E> type, E fallback) {
    Optional<E> choice = optionalText(column).flatMap(text -> Words.constant(type, text));
    if (has(column) && choice.isEmpty()) {
      check(column, false, "one of: " + String.join(", ", Words.labels(type)));
    }
    return choice.orElse(fallback);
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
