package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.jobs.cell.Context;
import io.tailgrid.jobs.cell.DateReader;
import io.tailgrid.jobs.cell.Notation;
import io.tailgrid.jobs.cell.NumberReader;
import io.tailgrid.jobs.cell.Survey;
import io.tailgrid.jobs.config.ReadSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** A header and rows, from a file of any format. */
public final class Table {
  private final RowSource source;
  private final Shape shape;
  private final NumberReader numbers;
  private final DateReader dates;

  /** By whether they cover the columns that should hold names, which have no say in the others. */
  private final Map<Boolean, Survey> surveys = new HashMap<>();

  Table(
      RowSource source,
      Shape shape,
      Notation own,
      ReadSettings general,
      Consumer<Finding> findings) {
    this.source = source;
    this.shape = shape;
    Context context =
        new Context(name(), header().names(), own, general.notation(), this::survey, findings);
    this.numbers = new NumberReader(context, source.format().usualMark());
    this.dates =
        new DateReader(context, general.timeZone(), source.format().kind() != Format.Kind.PARQUET);
  }

  /** How messages name it. */
  public String name() {
    return header().table();
  }

  public Header header() {
    return source.header();
  }

  /** The columns that seem to hold dates, the likeliest first. */
  public List<Integer> dateColumns() {
    return source.dateColumns();
  }

  /** A bound that costs no pass over the rows. */
  public long mostRows() {
    return source.mostRows();
  }

  /** One of its files that has rows but not this column, if there is any. */
  public Optional<String> fileWithout(int column) {
    return source.fileWithout(column);
  }

  /** Gives at least the selected columns of at least the selected rows. */
  public void read(Selection selection, Problems problems, Consumer<Row> rows) {
    source.scan(
        selection,
        problems,
        line -> {
          Sizes.checkCells(line, () -> origin(line));
          rows.accept(new Row(this, line));
        });
  }

  /**
   * The columns of these names, in slabs for the executors. They read Parquet themselves where they
   * can; else the driver does, and says from time to time how many cells it holds.
   */
  public List<Slab> slabs(
      List<String> numberColumns, List<String> textColumns, LongConsumer cellsHeld) {
    return source
        .slabs(numberColumns, textColumns)
        .orElseGet(() -> Columns.of(this, numberColumns, textColumns, cellsHeld));
  }

  String origin(Line line) {
    return source.format().origin(name(), line);
  }

  NumberReader numbers() {
    return numbers;
  }

  DateReader dates() {
    return dates;
  }

  /** Of all the rows, so that how a cell is read does not depend on which rows a run needs. */
  private Survey survey(int column) {
    return surveys.computeIfAbsent(holdsNames(column), this::surveyOf);
  }

  private Survey surveyOf(boolean names) {
    List<Integer> columns =
        source.textColumns().stream().filter(column -> holdsNames(column) == names).toList();
    Survey survey = new Survey(header().names().size());
    if (!columns.isEmpty()) {
      source.scan(
          Selection.distinct(columns),
          new Problems(),
          line -> {
            Supplier<String> origin = () -> origin(line);
            columns.forEach(column -> survey.add(column, line.cell(column), origin));
          });
    }
    return survey;
  }

  private boolean holdsNames(int column) {
    return shape.holdsNames(header().names().get(column));
  }
}
