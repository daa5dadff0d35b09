package io.tailgrid.jobs.lake;

import io.tailgrid.engine.attribution.Standing;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The results of an earlier {@code var} run.
 *
 * @param standings of the figures that today's run has too, over the same horizon
 * @param draws how many scenarios its Monte Carlo had; 0 if that is not among them
 */
public record EarlierRisk(Commit commit, Map<Figure, Standing> standings, int draws) {
  public static EarlierRisk of(Commit commit, RiskSpec today) {
    List<Figure> figures =
        today.methods().stream()
            .flatMap(method -> today.confidences().stream().map(level -> new Figure(method, level)))
            .toList();
    Map<Figure, Standing> standings = new LinkedHashMap<>();
    int[] draws = {0};
    commit.read(
        RiskTables.RISK,
        row -> {
          for (Figure figure : figures) {
            if (row.isOf(figure, today.horizon().days())) {
              standings
                  .computeIfAbsent(figure, added -> new Standing())
                  .put(row.text("book"), row.number("var"), row.number("es"));
              draws[0] =
                  figure.method() == Method.MONTE_CARLO ? (int) row.count("scenarios") : draws[0];
            }
          }
        });
    return new EarlierRisk(commit, standings, draws[0]);
  }

  public Optional<Standing> at(Figure figure) {
    return Optional.ofNullable(standings.get(figure));
  }
}
