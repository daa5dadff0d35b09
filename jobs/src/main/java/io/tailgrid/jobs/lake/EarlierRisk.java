package io.tailgrid.jobs.lake;

import io.tailgrid.engine.attribution.Standing;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The results of an earlier {@code var} run.
 *
 * @param standings of the figures that today's run has too, over the same horizon
 * @param draws how many scenarios its Monte Carlo had; 0 if that is not among them
 * @param otherSettings such as "window was 500", for each setting of the model that differs from
 *     today's
 */
public record EarlierRisk(
    Commit commit, Map<Figure, Standing> standings, int draws, List<String> otherSettings) {
  private static final Pattern OF_MODEL =
      Pattern.compile(
          "(window|quantile|mean|calendar|horizon-scaling|(covariance(?!\\.file)|historical|monte-carlo|volatility)\\.\\S+) = .*");

  /** The settings are the text of today's {@code run.conf}. */
  public static EarlierRisk of(Commit commit, RiskSpec today, String settings) {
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
    Set<String> lines = settings.lines().collect(Collectors.toSet());
    return new EarlierRisk(
        commit,
        standings,
        draws[0],
        commit
            .settingsText()
            .lines()
            .filter(line -> OF_MODEL.matcher(line).matches() && !lines.contains(line))
            .map(line -> line.replace(" = ", " was "))
            .toList());
  }

  public Optional<Standing> at(Figure figure) {
    return Optional.ofNullable(standings.get(figure));
  }
}
