package io.tailgrid.jobs.input;

import io.tailgrid.engine.attribution.Basis;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.Track;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes the digests of a run's {@link Basis}. */
public final class Bases {
  private Bases() {}

  public static Basis of(Portfolio portfolio, MarketHistory history) {
    BookTree books = portfolio.books();
    List<Fingerprint> byNode = Stream.generate(Fingerprint::new).limit(books.size()).toList();
    for (int trade = 0; trade < portfolio.positions().size(); trade++) {
      Position position = portfolio.positions().get(trade);
      byNode
          .get(portfolio.bookOf(trade))
          .add(
              position.currency() + " " + position.instrument(),
              new double[] {position.quantity()});
    }
    books.rollUp((child, parent) -> byNode.get(parent).add(byNode.get(child)));
    Map<String, String> digests = new LinkedHashMap<>();
    IntStream.range(0, books.size())
        .forEach(node -> digests.put(books.name(node), byNode.get(node).text()));
    return new Basis(levelsOf(history), digests);
  }

  public static Map<String, Basis.Level> levelsOf(MarketHistory history) {
    Map<String, Basis.Level> levels = new LinkedHashMap<>();
    for (Track track : history.tracks()) {
      Factor factor = track.factor();
      Fingerprint fingerprint = new Fingerprint();
      fingerprint.add(
          factor.shock().name(),
          new double[] {
            track.today(),
            Objects.requireNonNullElse(factor.mean(), Double.NaN),
            Objects.requireNonNullElse(factor.horizonDays(), Double.NaN),
            factor.proxy() == null ? Double.NaN : factor.proxy().beta()
          });
      Stream.iterate(track, Objects::nonNull, Track::proxy)
          .forEach(lender -> fingerprint.add("levels", lender.levels()));
      levels.put(factor.name(), new Basis.Level(track.today(), fingerprint.text()));
    }
    return levels;
  }
}
