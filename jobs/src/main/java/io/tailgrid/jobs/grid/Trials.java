package io.tailgrid.jobs.grid;

import io.tailgrid.engine.backtest.Holding;
import io.tailgrid.engine.backtest.Trial;
import io.tailgrid.engine.backtest.UsedMarket;
import io.tailgrid.engine.portfolio.Portfolio;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.spark.broadcast.Broadcast;

/** Runs whole measurements, each within one task. */
public final class Trials {
  /** Enough that a slow core does not hold up the rest, and that the progress bar moves. */
  static final int TASKS_A_CORE = 16;

  private Trials() {}

  /** A trial, and what it is of. */
  public record Entry(Trial trial, Holding holding) {}

  /** A task fetches only the portfolios of its own dates. */
  private record Ticket(Trial trial, Broadcast<Portfolio> portfolio, int market)
      implements Serializable {}

  /** In the order of the entries. */
  static List<Trial.Result> run(
      Cluster cluster, String step, List<Entry> entries, int slices, KernelUse kernels) {
    IdentityHashMap<Portfolio, Broadcast<Portfolio>> portfolios = new IdentityHashMap<>();
    IdentityHashMap<UsedMarket, Integer> numbers = new IdentityHashMap<>();
    List<UsedMarket> markets = new ArrayList<>();
    List<Ticket> tickets = new ArrayList<>();
    for (Entry entry : entries) {
      if (numbers.putIfAbsent(entry.holding().market(), markets.size()) == null) {
        markets.add(entry.holding().market());
      }
      tickets.add(
          new Ticket(
              entry.trial(),
              portfolios.computeIfAbsent(entry.holding().portfolio(), cluster.context()::broadcast),
              Objects.requireNonNull(numbers.get(entry.holding().market()))));
    }
    // In one broadcast, the series that they share are sent once.
    Broadcast<List<UsedMarket>> shared = cluster.context().broadcast(markets);
    return cluster.collect(
        step,
        () ->
            cluster
                .context()
                .parallelize(tickets, Math.max(1, Math.min(tickets.size(), slices)))
                .map(
                    ticket ->
                        ticket
                            .trial()
                            .run(
                                ticket.portfolio().value(),
                                shared.value().get(ticket.market()),
                                kernels.load())));
  }
}
