package io.tailgrid.jobs.config;

import io.tailgrid.engine.model.Method;
import java.util.List;
import java.util.Optional;

/**
 * A user's own scenarios.
 *
 * @param method chooses among the sets of a table that holds several
 */
public record SuppliedSettings(TableSource table, Optional<String> method) {
  static final String KEY = "supplied.scenarios";

  /** Empty unless they are among the methods. */
  static Optional<SuppliedSettings> read(Settings settings, List<Method> methods) {
    Optional<TableSource> table = Sources.table(settings, KEY);
    Optional<String> method = settings.optional("supplied.method", ValueType.TEXT);
    if (methods.contains(Method.SUPPLIED)) {
      settings.require(
          KEY, "the path of a table with scenario and a column of shocks for each factor");
      return table.map(given -> new SuppliedSettings(given, method));
    }
    if (table.isPresent()) {
      settings.warn(
          "unused_setting",
          KEY,
          KEY + " is not used, since methods does not have supplied. Add that to use it.");
    }
    return Optional.empty();
  }
}
