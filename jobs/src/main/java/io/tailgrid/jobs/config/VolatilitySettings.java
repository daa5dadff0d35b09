package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigValue;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.timeseries.Criterion;
import io.tailgrid.engine.timeseries.Orders;
import io.tailgrid.engine.timeseries.Procedure;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The settings of the {@code volatility} job.
 *
 * @param factors those to fit; if empty, those that the positions use, or without positions all
 * @param window the number of one-day shocks
 */
public record VolatilitySettings(
    RunSettings run, List<String> factors, int window, Procedure procedure) {
  private static final String GROUP = "volatility.";
  private static final int MOST_LAGS = 10;
  private static final Orders USUAL_SEARCH = new Orders(2, 2);

  public static VolatilitySettings of(Settings settings) {
    return settings.checked(VolatilitySettings::read);
  }

  static VolatilitySettings read(Settings settings) {
    return new VolatilitySettings(
        RunSettings.read(settings, "volatility"),
        settings.listIfSet(GROUP + "factors", ValueType.TEXT).stream()
            .map(Names::fold)
            .distinct()
            .toList(),
        ModelParts.window(settings),
        readProcedure(settings, ModelParts.decay(settings), true));
  }

  /**
   * Unless it searches by default, it fits a constant mean and GARCH(1, 1) where nothing else is
   * asked for.
   */
  static Procedure readProcedure(Settings settings, double decay, boolean searches) {
    return new Procedure(
        choice(settings, "arma", searches, Orders.NONE),
        choice(settings, "garch", searches, new Orders(1, 1)),
        settings.get(GROUP + "criterion", ValueType.choice(Criterion.class), Criterion.BIC),
        decay);
  }

  private static Procedure.Choice choice(
      Settings settings, String model, boolean searches, Orders plain) {
    String fixedKey = GROUP + model;
    String searchKey = GROUP + "max-" + model;
    Optional<Orders> fixed = orders(settings, fixedKey);
    Optional<Orders> greatest = orders(settings, searchKey);
    if (fixed.isPresent() && greatest.filter(Predicate.not(USUAL_SEARCH::equals)).isPresent()) {
      settings.warn(
          "unused_setting",
          searchKey,
          searchKey
              + " is not used, since "
              + fixedKey
              + " fixes the orders. Unset that to search.");
    }
    if (fixed.isEmpty() && greatest.isEmpty() && searches) {
      record(settings, searchKey, USUAL_SEARCH);
    }
    return fixed
        .map(orders -> new Procedure.Choice(orders, true))
        .or(() -> greatest.map(orders -> new Procedure.Choice(orders, false)))
        .orElse(new Procedure.Choice(searches ? USUAL_SEARCH : plain, !searches));
  }

  private static Optional<Orders> orders(Settings settings, String key) {
    List<ConfigValue> items = settings.items(key, true);
    List<Integer> lags =
        items.stream()
            .flatMap(item -> settings.parse(key, item, ValueType.whole(0, MOST_LAGS)).stream())
            .toList();
    if (!items.isEmpty() && items.size() != 2) {
      settings.reject(
          key,
          "has " + Words.count(items.size(), "value") + ". Set it to two orders, such as [1, 1].");
    }
    if (lags.size() != 2) {
      return Optional.empty();
    }
    Orders orders = new Orders(lags.get(0), lags.get(1));
    if (key.endsWith("garch") && orders.first() == 0 && orders.second() > 0) {
      settings.reject(
          key,
          "has lagged variances, and no squared residual to move them. Raise the first order, or set both to 0.");
    }
    record(settings, key, orders);
    return Optional.of(orders);
  }

  private static void record(Settings settings, String key, Orders orders) {
    settings.resolveAs(key, List.of(orders.first(), orders.second()));
  }
}
