package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers, with one decimal mark for each whole column. */
public final class NumberReader {
  private final Context context;
  private final Optional<DecimalMark> usual;
  private final Map<Integer, DecimalMark> marks = new HashMap<>();

  /** The columns whose mark has been warned of. */
  private final Set<Integer> assumed = new HashSet<>();

  /** The usual mark is that of the table's format, such as a point where commas part the cells. */
  public NumberReader(Context context, Optional<DecimalMark> usual) {
    this.context = context;
    this.usual = usual;
  }

  /** The value may be infinite. Throws if nothing settles the column's mark. */
  public Reading<Double> read(int column, @Nullable Object cell) {
    if (cell instanceof Double value) {
      return Reading.of(value, Unit.NONE);
    }
    if (cell instanceof Cells.Percentage share) {
      return Reading.of(share.value(), Unit.PERCENT);
    }
    if (cell instanceof Number) {
      return Reading.of(Double.parseDouble(cell.toString()), Unit.NONE);
    }
    String text = Cells.text(cell);
    Optional<Numeral> parsed = Numeral.parse(text);
    if (parsed.isEmpty()) {
      return Reading.faulty(
          cell, "is not a finite number. Write it in full, as in -1234.5, and without a unit.");
    }
    Numeral numeral = parsed.get();
    if (numeral.isNeutral()) {
      return Reading.of(numeral.under(DecimalMark.POINT).orElseThrow(), numeral.unit());
    }
    if (context.own().decimalMark().isPresent()) {
      DecimalMark mark = context.own().decimalMark().get();
      return under(mark, numeral)
          .orElseGet(
              () ->
                  Reading.faulty(
                      cell,
                      "is no number where decimal-mark is "
                          + Words.label(mark)
                          + ". Correct either."));
    }
    MarkSurvey survey = context.survey().apply(column).marks(column);
    DecimalMark mark = marks.computeIfAbsent(column, first -> decide(column, numeral, text));
    if (survey.isMixed() && !numeral.evidence().equals(Optional.of(mark))) {
      return Reading.faulty(
          cell,
          "is in a column with two decimal marks: "
              + survey.witness(DecimalMark.POINT)
              + " and "
              + survey.witness(DecimalMark.COMMA)
              + ". Write all of its numbers alike.");
    }
    if (survey.mark().isEmpty() && isBareAssumption(column, text)) {
      assume(column, numeral, mark, text);
    }
    return under(mark, numeral).orElseThrow();
  }

  private static Optional<Reading<Double>> under(DecimalMark mark, Numeral numeral) {
    return numeral.under(mark).map(value -> Reading.of(value, numeral.unit()));
  }

  private DecimalMark decide(int column, Numeral numeral, String text) {
    Survey survey = context.survey().apply(column);
    return survey
        .marks(column)
        .mark()
        .or(() -> context.general().decimalMark())
        .or(survey::commonMark)
        .or(() -> usual.filter(DecimalMark.POINT::equals))
        .orElseThrow(
            () ->
                new BadInputException(
                    context.nameOf(column)
                        + ": "
                        + Words.quoted(text)
                        + " may be "
                        + Words.number(numeral.under(DecimalMark.POINT).orElseThrow())
                        + " or "
                        + Words.number(numeral.under(DecimalMark.COMMA).orElseThrow())
                        + ", and no other cell tells which. Set decimal-mark to point or comma."));
  }

  /** Whether a mark that the column does not show is against the format, or rests on it alone. */
  private boolean isBareAssumption(int column, String text) {
    if (context.general().decimalMark().isPresent()) {
      return false;
    }
    Optional<DecimalMark> common = context.survey().apply(column).commonMark();
    return common.isPresent() ? usual.isPresent() && !usual.equals(common) : text.indexOf('.') < 0;
  }

  private void assume(int column, Numeral numeral, DecimalMark mark, String text) {
    if (assumed.add(column)) {
      context.assume(
          column,
          Words.quoted(text)
              + " is read as "
              + Words.number(numeral.under(mark).orElseThrow())
              + ", though no cell of the column shows its decimal mark. Set decimal-mark to point or comma.");
    }
  }
}
