package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.KernelWarmUp;
import io.tailgrid.engine.model.RiskModel;
import io.tailgrid.engine.portfolio.Subjects;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.engine.stress.ReverseStress;
import io.tailgrid.engine.stress.StressResults;
import io.tailgrid.engine.stress.StressTest;
import io.tailgrid.engine.stress.Stressed;
import io.tailgrid.engine.stress.Stresser;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.StressSettings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Fitting;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.StressTables;
import io.tailgrid.jobs.page.StressPage;
import io.tailgrid.jobs.report.StressSummary;
import io.tailgrid.jobs.report.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Revalues the books under single scenarios. They are few, so the driver does it. */
final class StressJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    StressSettings settings = StressSettings.of(source);
    InputSettings where = settings.run().inputs();
    try (Run run = new Run(settings.run(), source, storage, terminal)) {
      if (!settings.reverseLosses().isEmpty()) {
        KernelWarmUp.start();
      }
      RiskInputs inputs =
          run.read(() -> RiskInputs.load(run.tables(), where, settings.needs(), run::note));
      ValuationPlan plan = inputs.plan(where.currency(), run::note);
      Market market = plan.market();
      int reversedNode =
          plan.portfolio().books().named(settings.reverseBook(), "stress.reverse.book");
      RiskModel model =
          new RiskModel(
              inputs.evidence(),
              settings.spec(),
              (procedure, series) -> Fitting.onExecutors(run.cluster(), procedure, series, false),
              run::note);
      Revaluation revaluation = plan.revaluation();
      Stresser stresser =
          new Stresser(revaluation, inputs.evidence().observed(), model::covariance, run::note);
      List<Stressed> tests = new ArrayList<>(runAll(settings.tests(), stresser, inputs));
      if (run.stopsAt(
          () ->
              Workload.of(plan)
                  .add("scenarios", tests.size())
                  .add("losses to seek", settings.reverseLosses().size()))) {
        return;
      }
      RunOutput output = run.begin(market.asOf(), inputs.fingerprints());
      List<StressResults.Reverse> reversed = new ArrayList<>();
      for (double loss : settings.reverseLosses()) {
        String name = "Reverse: " + Words.exactly(loss);
        Optional<ReverseStress.Found> found =
            terminal.during(
                "seeking the loss of " + Words.exactly(loss),
                () ->
                    new ReverseStress(model.distribution(), revaluation, reversedNode).seek(loss));
        found.ifPresentOrElse(
            scenario -> tests.add(stresser.under(name, scenario.shocks())),
            () -> run.note(outOfReach(name, loss, settings)));
        reversed.add(new StressResults.Reverse(name, reversedNode, loss, found));
      }
      doubtOfVolatilities(plan).ifPresent(run::note);
      StressResults results =
          new StressResults(
              tests,
              settings.ladder().climb(stresser, market.factors(), where.currency()),
              reversed);
      new StressTables(plan, output).write(results, settings.spec().horizon().days());
      run.commit(
          Optional.of(run.measured("scalar", plan.portfolio(), inputs.excluded())),
          "as of "
              + market.asOf()
              + ": P&L in "
              + where.currency()
              + " of "
              + Words.count(plan.portfolio().positions().size(), "position")
              + " under "
              + Words.count(tests.size(), "scenario"),
          new StressSummary(plan, results)::print,
          new StressPage(plan, results));
    }
  }

  private static List<Stressed> runAll(
      List<StressTest> tests, Stresser stresser, RiskInputs inputs) {
    Problems problems = new Problems();
    List<Stressed> results = new ArrayList<>();
    for (StressTest test : tests) {
      problems.passes(
          () -> {
            if (test instanceof StressTest.Hypothetical made) {
              results.add(stresser.run(made));
            } else {
              stresser
                  .run((StressTest.Replay) test, inputs.past().orElseThrow())
                  .ifPresent(results::add);
            }
          });
    }
    problems.throwIfAny();
    return results;
  }

  private static Finding outOfReach(String name, double loss, StressSettings settings) {
    return Finding.warning(
        "out_of_reach",
        name,
        null,
        "No scenario was found in which "
            + settings.reverseBook()
            + " loses "
            + Words.exactly(loss)
            + ". It may be more than it can lose.");
  }

  private static Optional<Finding> doubtOfVolatilities(ValuationPlan plan) {
    return plan.portfolio().positions().stream()
        .filter(
            position ->
                Subjects.of(position, plan.market().asOf()).volatilities().stream()
                    .anyMatch(Volatility.Fixed.class::isInstance))
        .findFirst()
        .map(
            position ->
                Finding.warning(
                    "fixed_volatility",
                    position.tradeId(),
                    null,
                    position.where()
                        + ": its vol is a number, which no stress moves. To stress it, and any like it, name a factor of type vol."));
  }
}
