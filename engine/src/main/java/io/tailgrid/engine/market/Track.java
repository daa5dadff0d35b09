package io.tailgrid.engine.market;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One factor on the dates that a run needs.
 *
 * @param levels by date; NaN where the factor has no value of its own, and borrows its proxy's
 *     shocks
 * @param today its latest level, however old
 */
public record Track(Factor factor, double[] levels, double today, @Nullable Track proxy) {

  /** Between two places among the dates. NaN if neither it nor a proxy has both. */
  double shock(int from, int to) {
    if (!Double.isNaN(levels[from]) && !Double.isNaN(levels[to])) {
      return factor.shock().between(levels[from], levels[to]);
    }
    return proxy == null
        ? Double.NaN
        : Objects.requireNonNull(factor.proxy()).beta() * proxy.shock(from, to);
  }
}
