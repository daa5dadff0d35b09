package io.tailgrid.jobs.config;

import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The settings of the {@code compare} job.
 *
 * @param windows ascending
 * @param period over which exceptions are counted
 */
public record CompareSettings(
    RunSettings run,
    ModelSettings model,
    GridSettings grid,
    List<Integer> windows,
    TestPeriod period) {

  public static CompareSettings of(Settings settings) {
    return settings.checked(CompareSettings::read);
  }

  static CompareSettings read(Settings settings) {
    RunSettings run = RunSettings.readWithPositions(settings, "compare");
    ModelSettings model = ModelSettings.read(settings);
    model.checkMethods(settings);
    model.refuseSupplied(settings);
    return new CompareSettings(
        run,
        model,
        GridSettings.read(settings),
        settings.list("compare.windows", ValueType.WINDOW, List.of(63, 126, 189, 252, 756)).stream()
            .sorted()
            .toList(),
        new TestPeriod(
            Optional.empty(),
            Optional.empty(),
            settings.get(
                "compare.days", ValueType.whole(0, TestPeriod.MOST_DAYS), TestPeriod.A_YEAR),
            true));
  }

  /** Of the longest window. */
  public InputNeeds needs() {
    return model.needsOf(model.spec().with(model.spec().horizon(), Collections.max(windows)));
  }
}
