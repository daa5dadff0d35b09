package io.tailgrid.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Monte Carlo VaR on Spark as it is usually taught: a generator in each task, a loop over the
 * trades, and {@code takeOrdered}. It measures only the total, and writes nothing.
 */
public final class TextbookJob {
  private TextbookJob() {}

  /** Takes a config and a number of scenarios. */
  public static void main(String[] args) {
    Bank bank = Bank.load(Path.of(args[0]));
    int count = Integer.parseInt(args[1]);
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("textbook"))) {
      Broadcast<TextbookPortfolio> portfolio =
          spark.broadcast(new TextbookPortfolio(bank.plan().portfolio(), bank.plan().market()));
      Broadcast<TextbookShocks> shocks = spark.broadcast(TextbookShocks.of(bank.distribution()));
      int tasks = spark.defaultParallelism();
      List<Double> worst =
          spark
              .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
              .flatMap(
                  task ->
                      Stream.generate(shocks.value().sampler(task))
                          .limit((count + task) / tasks)
                          .map(portfolio.value()::pnl)
                          .iterator())
              .takeOrdered((count + 99) / 100);
      System.out.printf(Locale.ROOT, "monte-carlo 0.99 VaR %.2f%n", -worst.get(worst.size() - 1));
    }
  }
}
