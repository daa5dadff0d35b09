package io.tailgrid.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** Whole runs of each engine, from command to result, taking turns on the same cores. */
final class RunSuite {
  private static final int MILLION = 1_000_000;
  private static final Pattern OWN_FIGURES =
      Pattern.compile("monte-carlo +99% +([\\d,.]+) +[\\d,.]+ +([\\d,.]+)");
  private static final Pattern PEERS_FIGURE =
      Pattern.compile("monte-carlo +0\\.99 +VaR +([\\d,.]+)");

  /** In standard errors of the difference. */
  private static final double TOLERANCE = 4;

  private final Launcher launcher;
  private final Path config;
  private final int rounds;

  /** An engine, and its times at two numbers of scenarios. */
  private record Entrant(
      String name,
      int few,
      int many,
      IntFunction<Launcher.Timed> command,
      List<Launcher.Timed> ofFew,
      List<Launcher.Timed> ofMany) {
    Entrant(String name, int few, int many, IntFunction<Launcher.Timed> command) {
      this(name, few, many, command, new ArrayList<>(), new ArrayList<>());
    }

    /** In microseconds. */
    double scenarioCost() {
      return 1e6 * (median(ofMany) - median(ofFew)) / (many - few);
    }

    /** In seconds: measured if it ran a million, and else along its slope. */
    double millionCost() {
      return median(ofMany) + scenarioCost() * (MILLION - many) / 1e6;
    }
  }

  RunSuite(Launcher launcher, Path config, int rounds) {
    this.launcher = launcher;
    this.config = config;
    this.rounds = rounds;
  }

  void run(Optional<String> peer) {
    Entrant own =
        new Entrant(
            "Tailgrid",
            100_000,
            MILLION,
            count -> launcher.time(launcher.tailgrid(config, count), Map.of()));
    List<Entrant> entrants = new ArrayList<>(List.of(own));
    peer.ifPresent(
        command ->
            entrants.add(new Entrant("peer", 20_000, 200_000, count -> timePeer(command, count))));
    entrants.add(
        new Entrant(
            "textbook Spark job",
            1_000,
            6_000,
            count ->
                launcher.baseline(TextbookJob.class, config.toString(), Integer.toString(count))));
    List<Launcher.Timed> sample = new ArrayList<>();
    List<Launcher.Timed> trivial = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (Entrant entrant : entrants) {
        entrant.ofFew().add(entrant.command().apply(entrant.few()));
        entrant.ofMany().add(entrant.command().apply(entrant.many()));
      }
      sample.add(launcher.time(launcher.tailgrid(launcher.sample(), 100_000), Map.of()));
      trivial.add(launcher.baseline(TrivialJob.class, launcher.newFolder().toString()));
    }
    entrants.stream().skip(1).forEach(other -> checkAgreement(own, other));

    Printout table =
        new Printout(
            "engine",
            "scenarios",
            "seconds",
            "microseconds a scenario",
            "times Tailgrid's",
            "seconds for a million",
            "times Tailgrid's");
    for (Entrant entrant : entrants) {
      table.row(
          entrant.name(),
          entrant.few() + ", " + entrant.many(),
          seconds(entrant.ofFew()) + "; " + seconds(entrant.ofMany()),
          entrant.scenarioCost(),
          entrant.scenarioCost() / own.scenarioCost(),
          entrant.millionCost(),
          entrant.millionCost() / own.millionCost());
    }
    new Printout("the sample, seconds", "a trivial Spark job, seconds", "ratio")
        .row(median(sample), median(trivial), median(sample) / median(trivial));
  }

  private Launcher.Timed timePeer(String command, int count) {
    return launcher.time(
        Arrays.stream(command.strip().split(" +", -1))
            .map(
                word ->
                    word.replace("{scenarios}", Integer.toString(count))
                        .replace("{config}", config.toString()))
            .toList(),
        Map.of());
  }

  /** Their draws differ, so they agree only to within the errors of both. */
  private static void checkAgreement(Entrant own, Entrant other) {
    double ours = figure(own, OWN_FIGURES, 1);
    double error = figure(own, OWN_FIGURES, 2) * Math.sqrt(1 + (double) own.many() / other.many());
    double theirs = figure(other, PEERS_FIGURE, 1);
    if (!(Math.abs(theirs - ours) <= TOLERANCE * error)) {
      throw new IllegalStateException(
          "The 99% VaR is "
              + Printout.text(ours)
              + ", but the "
              + other.name()
              + " has "
              + Printout.text(theirs));
    }
  }

  private static double figure(Entrant entrant, Pattern line, int group) {
    String out = entrant.ofMany().get(0).out();
    Matcher found = line.matcher(out);
    if (!found.find()) {
      throw new IllegalStateException(
          entrant.name() + " printed no Monte Carlo VaR at 99%:\n" + out);
    }
    return Double.parseDouble(found.group(group).replace(",", ""));
  }

  private static double median(List<Launcher.Timed> runs) {
    return StatUtils.percentile(runs.stream().mapToDouble(Launcher.Timed::seconds).toArray(), 50);
  }

  private static String seconds(List<Launcher.Timed> runs) {
    return runs.stream().map(run -> Printout.text(run.seconds())).collect(Collectors.joining(" "));
  }
}
