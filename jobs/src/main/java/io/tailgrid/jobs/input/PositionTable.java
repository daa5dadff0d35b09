package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.jobs.cell.Unit;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One snapshot of the positions. Each row is a position, or is rejected, or is among the faults.
 */
final class PositionTable {

  private final Optional<LocalDate> snapshot;
  private final InputSettings.OnBadPosition policy;
  private final InstrumentReader instruments;
  private final Problems faults = new Problems();
  private final List<Finding> remarks = new ArrayList<>();
  private final List<RowTerms.Lack> lacks = new ArrayList<>();

  /** Why each row that is left out is bad, by its trade id or else its origin. */
  private final Map<String, String> rejected = new TreeMap<>();

  private final Fingerprint fingerprint = new Fingerprint();
  private Portfolio portfolio = new Portfolio(List.of());

  private PositionTable(
      Optional<LocalDate> snapshot,
      InputSettings.OnBadPosition policy,
      InstrumentReader instruments) {
    this.instruments = instruments;
    this.snapshot = snapshot;
    this.policy = policy;
  }

  static Layout layoutOf(InstrumentReader instruments) {
    return new Layout(
        "trade",
        List.of("trade_id", "book", "type", "quantity", "currency"),
        Stream.concat(
                Stream.of("multiplier", PositionSnapshots.COLUMN), instruments.columns().stream())
            .toList(),
        List.of(
            "trade_id", "book", "type", "currency", "underlying", "curve", "spread", "put_call"),
        instruments.types(),
        MisleadingColumns.OF_POSITIONS);
  }

  /** Reads the snapshots of these dates in one pass; without any, all rows are one. */
  static Map<Optional<LocalDate>, PositionTable> read(
      String name,
      List<Table> tables,
      NavigableSet<LocalDate> dates,
      InputSettings.OnBadPosition policy,
      InstrumentReader instruments,
      Consumer<Finding> findings) {
    Map<Optional<LocalDate>, PositionTable> read = new HashMap<>();
    Map<Optional<LocalDate>, RowReader> readers = new HashMap<>();
    for (Optional<LocalDate> date :
        dates.isEmpty()
            ? List.of(Optional.<LocalDate>empty())
            : dates.stream().map(Optional::of).toList()) {
      PositionTable table = new PositionTable(date, policy, instruments);
      read.put(date, table);
      readers.put(date, table.new RowReader());
    }
    Problems shared = new Problems();
    layoutOf(instruments)
        .read(
            tables,
            table ->
                dates.stream()
                    .findAny()
                    .map(
                        any ->
                            new Selection.Dates(
                                table.header().find(PositionSnapshots.COLUMN).orElseThrow(),
                                dates.first(),
                                dates.last())),
            shared,
            findings,
            date -> Optional.ofNullable(readers.get(date)).map(reader -> reader.batch));
    readers.values().forEach(reader -> reader.finish(name, shared));
    return read;
  }

  Optional<LocalDate> snapshot() {
    return snapshot;
  }

  /** Of the sound rows. */
  Portfolio portfolio() {
    return portfolio;
  }

  String fingerprint() {
    return Fingerprint.sumOf(List.of(fingerprint.text(), instruments.holidays().fingerprint()));
  }

  /** Those that fail the run whatever its date. */
  void reportFaults(Problems problems) {
    problems.passes(faults::throwIfAny);
  }

  /** Why each position that is to be left out on a date is bad, as far as its own row shows. */
  Map<String, String> rejectedOn(LocalDate asOf) {
    Map<String, String> all = new TreeMap<>(rejected);
    lacksOn(asOf).forEach(lack -> all.putIfAbsent(lack.tradeId(), lack.problem()));
    return all;
  }

  /** Reports the trades that have matured, and the terms that are missing from the others. */
  void checkOn(LocalDate asOf, Problems problems, Consumer<Finding> findings) {
    remarks.forEach(findings);
    snapshot
        .filter(asOf::isAfter)
        .ifPresent(
            date ->
                findings.accept(
                    Finding.warning(
                        "stale_positions",
                        "positions",
                        date,
                        "There is no snapshot of the positions on "
                            + asOf
                            + "; that of "
                            + date
                            + " is used.")));
    portfolio.positions().stream()
        .filter(position -> !position.isLiveOn(asOf))
        .forEach(
            position ->
                findings.accept(
                    Finding.warning(
                        "matured_trade",
                        position.tradeId(),
                        asOf,
                        position.where() + ": it has matured by " + asOf + ", and is worth 0.")));
    if (policy == InputSettings.OnBadPosition.FAIL) {
      lacksOn(asOf).forEach(lack -> problems.add(lack.problem()));
    }
  }

  Stream<RowTerms.Lack> lacksOn(LocalDate asOf) {
    return lacks.stream()
        .filter(lack -> !asOf.isBefore(lack.firstDay()) && !asOf.isAfter(lack.lastDay()));
  }

  /** What is needed only while the rows are read. */
  private final class RowReader {
    private final List<Position> positions = new ArrayList<>();
    private final Map<String, String> origins = new HashMap<>();
    private final Map<String, String> books = new HashMap<>();

    private final Layout.Batch batch = new Layout.Batch(fingerprint, faults, this::read);

    void finish(String name, Problems ofWholeTables) {
      faults.passes(ofWholeTables::throwIfAny);
      portfolio = new Portfolio(positions);
      if (faults.isEmpty() && rejected.isEmpty() && positions.isEmpty()) {
        faults.add(name + " has no positions. Check that it is the whole file.");
      }
    }

    void read(Fields fields, String origin) {
      String id = fields.asWritten("trade_id");
      String book = books.computeIfAbsent(fields.asWritten("book"), BookTree::tidy);
      BookTree.faultOf(book)
          .ifPresent(fault -> fields.reject("book", Words.quoted(book) + " " + fault + "."));
      double multiplier = fields.amount("multiplier", 1);
      fields.check(
          "multiplier", multiplier > 0, "above 0; a short position has a negative quantity");
      double quantity = fields.amount("quantity") * multiplier;
      Denomination currency = fields.currency("currency");
      Optional<Instrument> instrument = instruments.read(fields, remarks::add, lacks::add);
      if (!currency.isWhole()) {
        for (String column : List.of("quantity", "strike", "barrier")) {
          fields.check(
              column,
              !fields.unit(column).equals(Optional.of(Unit.MONEY)),
              "without a currency sign, since the position is in " + currency);
        }
      }

      if (!fields.isSound() && policy == InputSettings.OnBadPosition.EXCLUDE) {
        rejected.put(id.isEmpty() ? origin : id, String.join(" ", fields.takeFaults()));
      }
      // Which of two rows to leave out would depend on their order, so this always fails the run.
      String earlier = origins.putIfAbsent(id, origin);
      if (earlier != null) {
        fields.reject("trade_id", "is also on " + earlier + ". Give each trade its own.");
      }
      if (fields.isSound()) {
        positions.add(new Position(id, book, quantity, currency, instrument.orElseThrow(), origin));
      }
    }
  }
}
