package io.tailgrid.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Reads the command line, and runs the suites that it names. */
@CommandLine.Command(name = "bench/run", mixinStandardHelpOptions = true, sortOptions = false)
public final class Bench implements Runnable {
  /** A group of measurements that make one table. */
  enum Suite {
    KERNELS,
    TYPES,
    STAGES,
    RUNS,
    SAMPLING,
    SCALING,
    MODELS
  }

  @CommandLine.Parameters(
      paramLabel = "SUITE",
      description =
          "Any of kernels, types, stages, runs, sampling, scaling and models. Default: all.")
  private List<Suite> suites = List.of(Suite.values());

  @CommandLine.Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The bank to measure. Default: a generated one of 20,000 trades.")
  private @Nullable Path config;

  @CommandLine.Option(
      names = "--peer",
      paramLabel = "COMMAND",
      description =
          "Another engine for the runs suite. It is cut at spaces, {config} and {scenarios} are filled in, and it must print a line such as: monte-carlo 0.99 VaR 1,234.5")
  private @Nullable String peer;

  @CommandLine.Option(
      names = "--rounds",
      description = "Of the runs and models suites. Default: 3.")
  private int rounds = 3;

  @CommandLine.Option(names = "--seeds", description = "Of the sampling suite. Default: 200.")
  private int seeds = 200;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public void run() {
    try (Launcher launcher = new Launcher(Path.of(System.getProperty("tailgrid.root", ".")))) {
      Path bank =
          config == null ? Bank.readyForPeers(launcher.generate()) : config.toAbsolutePath();
      for (Suite suite : suites) {
        switch (suite) {
          case KERNELS -> KernelSuite.run();
          case TYPES -> FormulaSuite.run();
          case STAGES -> StageSuite.run(Bank.load(bank));
          case RUNS -> new RunSuite(launcher, bank, rounds).run(Optional.ofNullable(peer));
          case SAMPLING -> SamplingSuite.run(Bank.load(bank), seeds);
          case SCALING -> ScalingSuite.run(launcher);
          case MODELS -> ModelSuite.run(launcher, bank, rounds);
        }
      }
    }
  }
}
