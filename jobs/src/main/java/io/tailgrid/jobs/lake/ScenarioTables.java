package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Blocking;
import io.tailgrid.engine.measure.Grid;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.jobs.grid.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The tables with a row for every scenario, which the executors make again and write. */
public final class ScenarioTables {
  /** Some tens of megabytes. */
  private static final long ROWS_A_FILE = 4_000_000;

  /** A large portfolio is cut further, so that one task does not revalue it alone. */
  private static final long PRICES_A_FILE = 10_000_000;

  private static final long MOST_FILES_FOR_WORK = 31;

  /** How many files the driver holds at once, when it must store them for the executors. */
  private static final int FILES_IN_FLIGHT = 4;

  static final TableSchema<Cell> PNL =
      TableSchema.<Cell>named("pnl")
          .text("method", Cell::method)
          .count("scenario", Cell::number)
          .date(
              "scenario_date",
              cell -> cell.simulation().source().dateOf(cell.scenario()).orElse(null))
          .number("weight", Cell::weight)
          .text("book", cell -> cell.simulation().revaluation().books().name(cell.line()))
          .integer("level", cell -> cell.simulation().revaluation().books().level(cell.line()))
          .number("pnl", Cell::value);

  static final TableSchema<Cell> SCENARIOS =
      TableSchema.<Cell>named("scenarios")
          .text("method", Cell::method)
          .count("scenario", Cell::number)
          .number("weight", Cell::weight)
          .text(
              "factor",
              cell -> cell.simulation().revaluation().market().factors().get(cell.line()).name())
          .number("shock", Cell::value);

  private ScenarioTables() {}

  /** One of the two tables. */
  public enum Kind {
    PNL,
    SCENARIOS
  }

  /** The value of one line, a node or a factor, in one scenario. */
  private record Cell(
      String method, Simulation simulation, int scenario, double weight, int line, double value) {
    long number() {
      return simulation.source().numberOf(scenario);
    }
  }

  /** A file to write. */
  private record Part(Kind kind, String method, Blocking blocking, Blocks blocks)
      implements Grid.Task {
    @Override
    public int[] scenarios() {
      return blocks.scenariosIn(blocking);
    }
  }

  /** How the rows are cut into files depends on the inputs alone. */
  public static void write(Set<Kind> kinds, Method method, Grid grid, RunOutput output) {
    Blocking blocking = grid.simulation().blocking();
    Revaluation revaluation = grid.simulation().revaluation();
    List<Part> parts = new ArrayList<>();
    for (Kind kind : kinds) {
      long factors = revaluation.market().factors().size();
      // A task holds the shocks of all its supplied scenarios.
      long lines =
          kind == Kind.PNL
              ? Math.max(revaluation.books().size(), method == Method.SUPPLIED ? factors : 0)
              : factors;
      long prices = kind == Kind.PNL ? (long) revaluation.unitCount() * blocking.scenarios() : 0;
      long files =
          1
              + Math.max(
                  lines * blocking.scenarios() / ROWS_A_FILE,
                  Math.min(MOST_FILES_FOR_WORK, prices / PRICES_A_FILE));
      Blocks.split(blocking.count(), files)
          .forEach(blocks -> parts.add(new Part(kind, Words.label(method), blocking, blocks)));
    }
    Staging staging = output.staging();
    String step =
        "writing " + kinds.stream().map(Words::label).collect(Collectors.joining(" and "));
    int batch = staging.isShared() ? parts.size() : FILES_IN_FLIGHT;
    for (int first = 0; first < parts.size(); first += batch) {
      List<Part> some = List.copyOf(parts.subList(first, Math.min(parts.size(), first + batch)));
      grid.map(step, some, (simulator, part) -> write(simulator, part, staging))
          .forEach(output::receive);
    }
  }

  public static void writeMissing(RunOutput output) {
    output.writeIfMissing(PNL);
    output.writeIfMissing(SCENARIOS);
  }

  private static Staging.Delivery write(Simulator simulator, Part part, Staging staging) {
    Simulation simulation = simulator.simulation();
    String name =
        String.format(
            Locale.ROOT,
            "%s-%010d",
            part.method(),
            simulation.blocking().first(part.blocks().first()));
    return staging.deliver(
        part.kind() == Kind.PNL ? PNL : SCENARIOS,
        name,
        sink -> {
          for (int block = part.blocks().first(); block < part.blocks().end(); block++) {
            int first = simulation.blocking().first(block);
            int count = simulation.blocking().size(block);
            double[][] shocks = simulator.load(count, place -> first + place);
            double[][] lines = part.kind() == Kind.PNL ? simulator.nodePnl() : shocks;
            for (int place = 0; place < count; place++) {
              for (int line = 0; line < lines.length; line++) {
                sink.accept(
                    new Cell(
                        part.method(),
                        simulation,
                        first + place,
                        simulator.weights()[place],
                        line,
                        lines[line][place]));
              }
            }
          }
        });
  }
}
