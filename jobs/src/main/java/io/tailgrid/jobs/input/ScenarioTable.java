package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.scenario.ScenarioNumbers;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.config.SuppliedSettings;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioLines;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.table.NamedShape;
import io.tailgrid.jobs.table.Shape;
import io.tailgrid.jobs.table.Slab;
import io.tailgrid.jobs.table.Table;
import io.tailgrid.jobs.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Opens a table of supplied scenarios, and has the executors read and check it. */
public final class ScenarioTable {
  private static final Shape SHAPE =
      new NamedShape(List.of("scenario"), List.of("method", "factor"), Set.of());

  /** Root mean squares of shocks that are more likely in percent: of a price, and of a rate. */
  private static final double LARGE_RETURN = 0.6;

  private static final double LARGE_RATE_MOVE = 0.03;

  private final SuppliedSettings settings;
  private final List<Factor> factors;
  private final String name;
  private final List<ScenarioStore.Part> parts = new ArrayList<>();
  private boolean hasWeights;

  /** The factors are the used ones, and any other in the table is passed over. */
  public ScenarioTable(Tables tables, SuppliedSettings settings, List<Factor> factors) {
    this.settings = settings;
    this.factors = factors;
    this.name = settings.table().path().getName();
    for (Table table : tables.open(settings.table(), SHAPE)) {
      ScenarioColumns columns = ScenarioColumns.of(table.header(), factorNames());
      hasWeights |= columns.weight() != null;
      columns.doubtOfWeights(table.header()).ifPresent(tables.findings());
      for (Slab slab :
          table.slabs(
              columns.numbers(), columns.texts(), cells -> Capacity.checkCells(name, cells))) {
        // A row group may be of any length, and is then read a few columns at a time.
        int size = columns.shocks().size();
        int width =
            (int) Math.max(1, Math.min(size, Slab.CELLS_A_TASK / Math.max(1, slab.rowCount())));
        for (int first = 0; first == 0 || first < size; first += width) {
          parts.add(
              new ScenarioPart(
                  slab, columns.share(first, Math.min(size, first + width)), first == 0));
        }
      }
    }
  }

  private List<String> factorNames() {
    return factors.stream().map(Factor::name).toList();
  }

  public ScenarioStore load(Executors executors, ModelSettings model, Consumer<Finding> findings) {
    Map<String, ScenarioNumbers> sets = executors.numbersBySet(parts);
    String set = choose(sets.keySet());
    ScenarioNumbers numbers = Objects.requireNonNull(sets.get(set));
    checkCount(numbers.count(), model, executors.areTheDriver());
    ScenarioStore store =
        executors.store(parts, set, new ScenarioLines(name, numbers, factorNames(), hasWeights));
    if (store.source().isWeighted()) {
      model
          .faultOfWeights("those of " + name + " differ", "leave the weights out")
          .ifPresent(
              fault -> {
                throw new BadInputException("quantile " + fault);
              });
    }
    for (int f = 0; f < factors.size(); f++) {
      doubtOfSize(factors.get(f), store.rootMeanSquare(f)).ifPresent(findings);
    }
    return store;
  }

  private String choose(Set<String> sets) {
    if (sets.isEmpty()) {
      throw new BadInputException(
          name
              + " holds no scenarios. Check supplied.scenarios; a run writes those of Monte Carlo only with write-scenarios.");
    }
    List<String> fitting =
        sets.stream()
            .filter(set -> settings.method().map(set::equalsIgnoreCase).orElse(true))
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (sets.equals(Set.of(""))) {
      throw new BadInputException(
          "supplied.method is set, and " + name + " names no methods. Unset it.");
    }
    throw new BadInputException(
        name
            + " holds the scenarios of "
            + sets.stream().sorted().map(Words::quoted).collect(Collectors.joining(" and "))
            + settings.method().map(method -> ", and not of " + Words.quoted(method)).orElse("")
            + ". Set supplied.method to one that it holds.");
  }

  private void checkCount(long count, ModelSettings model, boolean runsTasks) {
    if (count > ModelSettings.MOST_SCENARIOS) {
      throw new BadInputException(
          name
              + " has "
              + Words.count(count, "scenario")
              + ", more than the limit of "
              + Words.count(ModelSettings.MOST_SCENARIOS, "scenario")
              + ". Use fewer.");
    }
    Problems problems = new Problems();
    model
        .faultsOfCount((int) count)
        .forEach(fault -> problems.add("The number of scenarios in " + name + " " + fault));
    problems.throwIfAny();
    Capacity.checkTail(
        name, (long) (Capacity.longestTail(model.spec()) * count), runsTasks, "raise confidence");
  }

  private Optional<Finding> doubtOfSize(Factor factor, double size) {
    boolean isReturn = factor.shock() != ShockKind.ABSOLUTE;
    return Optional.of(size)
        .filter(
            any ->
                isReturn ? size > LARGE_RETURN : factor.type().isPillar() && size > LARGE_RATE_MOVE)
        .map(
            any ->
                Finding.warning(
                    "looks_like_percent",
                    factor.name(),
                    null,
                    "The "
                        + Words.label(factor.shock())
                        + " shocks of "
                        + factor.name()
                        + " in "
                        + name
                        + " are about "
                        + Words.number(size)
                        + " in size, and are applied as they stand. If they are percent, divide them by 100."));
  }
}
