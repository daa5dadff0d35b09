package io.tailgrid.jobs.config;

import java.util.Map;
import java.util.Optional;

/**
 * A table of market history, and what its series are called. All names are {@linkplain Names#fold
 * folded}.
 *
 * @param factor the name of its only series
 * @param column the one that holds the values
 * @param rename from a name in the file, with or without the prefix, to the whole new name
 */
public record MarketSource(
    TableSource table,
    Optional<String> factor,
    Optional<String> column,
    Optional<String> dateColumn,
    String prefix,
    Map<String, String> rename) {

  public static MarketSource plain(TableSource table) {
    return new MarketSource(
        table, Optional.empty(), Optional.empty(), Optional.empty(), "", Map.of());
  }
}
