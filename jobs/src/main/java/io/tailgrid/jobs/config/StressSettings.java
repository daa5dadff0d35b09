package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.model.Horizon;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.stress.Ladder;
import io.tailgrid.engine.stress.Move;
import io.tailgrid.engine.stress.Selector;
import io.tailgrid.engine.stress.StressTest;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The settings of the {@code stress} job.
 *
 * @param reverseLosses those whose likeliest causes are sought
 * @param reverseBook the one that suffers them
 */
public record StressSettings(
    RunSettings run,
    ModelSettings model,
    List<StressTest> tests,
    Ladder ladder,
    List<Double> reverseLosses,
    String reverseBook) {

  public static StressSettings of(Settings settings) {
    return settings.checked(StressSettings::read);
  }

  static StressSettings read(Settings settings) {
    RunSettings run = RunSettings.readWithPositions(settings, "stress");
    List<Double> spots =
        settings.list(
            "stress.ladder.spot",
            ValueType.RELATIVE_MOVE,
            List.of(-0.3, -0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2, 0.3));
    if (spots.contains(-1.0)) {
      settings.reject(
          "stress.ladder.spot", "has -1, which leaves no exchange rate. Make that move smaller.");
    }
    return new StressSettings(
        run,
        ModelSettings.read(settings),
        StressTests.read(settings, run.inputs().currency()),
        new Ladder(
            spots.stream().sorted().toList(),
            settings
                .list(
                    "stress.ladder.vol",
                    ValueType.RELATIVE_MOVE,
                    List.of(-0.5, -0.25, 0.0, 0.25, 0.5))
                .stream()
                .sorted()
                .toList()),
        settings.listIfSet("stress.reverse.loss", ValueType.LOSS),
        settings.get("stress.reverse.book", ValueType.TEXT, BookTree.TOTAL));
  }

  /** With shocks over the whole horizon, since a scenario's P&amp;L is not scaled. */
  public RiskSpec spec() {
    return model
        .spec()
        .with(
            new Horizon(model.spec().horizon().days(), Horizon.Scaling.FULL, true),
            model.spec().window());
  }

  public InputNeeds needs() {
    List<InputNeeds.Observed> named = new ArrayList<>();
    List<LocalDate> starts = new ArrayList<>();
    boolean needsCovariance = !reverseLosses.isEmpty();
    for (StressTest test : tests) {
      if (test instanceof StressTest.Hypothetical made) {
        needsCovariance |= made.propagates();
        String asker = "The stress " + Words.quoted(test.name()) + " moves ";
        for (Selector chosen : made.moves().stream().map(Move::selector).toList()) {
          Optional.ofNullable(chosen.factor())
              .ifPresent(name -> named.add(new InputNeeds.Observed(name, false, asker)));
          Optional.ofNullable(chosen.curve())
              .ifPresent(name -> named.add(new InputNeeds.Observed(name, true, asker)));
        }
      } else {
        starts.add(((StressTest.Replay) test).from());
      }
    }
    InputNeeds needs =
        InputNeeds.of(List.of(), 0)
            .withExtras(named, Set.of(), starts.stream().min(Comparator.naturalOrder()));
    return needsCovariance ? needs.withCovariance(model) : needs;
  }
}
