package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.table.Header;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table of scenarios hold what. A wide table has one of shocks for each factor,
 * and a long one has one for all.
 *
 * @param factor the column that names the factor of a long table's row
 * @param shocks the columns that hold them
 * @param lines by name of a wide table's column, or by a long one's factor: the number of the
 *     factor
 */
record ScenarioColumns(
    String table,
    String scenario,
    @Nullable String weight,
    @Nullable String method,
    @Nullable String factor,
    List<String> shocks,
    Map<String, Integer> lines)
    implements Serializable {

  private static final Pattern LIKE_WEIGHT =
      Pattern.compile("(?iu).*(we?i?ght|wieght|prob|likelihood|وزن|احتمال).*|w|wt|wgt");

  static ScenarioColumns of(Header header, List<String> factors) {
    header.select(List.of("scenario"), List.of());
    Function<String, @Nullable String> named =
        name -> header.find(name).stream().mapToObj(header.names()::get).findFirst().orElse(null);
    String shock = named.apply("shock");
    String factor = shock == null ? null : named.apply("factor");
    List<@Nullable String> others =
        Arrays.asList(named.apply("scenario"), named.apply("weight"), named.apply("method"));
    Map<String, Integer> lines = new LinkedHashMap<>();
    Problems problems = new Problems();
    for (int line = 0; line < factors.size(); line++) {
      String name = factors.get(line);
      String column =
          factor != null
              ? name
              : header.findSeries(name).stream()
                  .mapToObj(header.names()::get)
                  .findFirst()
                  .orElse(null);
      if (column == null
          || (factor == null && (others.contains(column) || lines.containsKey(column)))) {
        problems.add(
            header.table()
                + " has no column of shocks for "
                + name
                + ", which the positions need."
                + (column == null ? Words.suggestion(name, header.names()) : "")
                + " Add one, with 0 if it does not move.");
      } else {
        lines.put(column, line);
      }
    }
    problems.throwIfAny();
    return new ScenarioColumns(
        header.table(),
        Objects.requireNonNull(others.get(0)),
        others.get(1),
        others.get(2),
        factor,
        factor != null ? List.of(Objects.requireNonNull(shock)) : List.copyOf(lines.keySet()),
        lines);
  }

  /**
   * A warning, if there are no weights, and a column that is passed over looks as if it held them.
   */
  Optional<Finding> doubtOfWeights(Header header) {
    return header.names().stream()
        .filter(
            name -> weight == null && !shocks.contains(name) && LIKE_WEIGHT.matcher(name).matches())
        .findFirst()
        .map(
            name ->
                Finding.warning(
                    "unknown_column",
                    table,
                    null,
                    table
                        + ": column "
                        + Words.quoted(name)
                        + " is ignored, and the scenarios have equal weight. If it holds their weights, name it weight."));
  }

  List<String> numbers() {
    return Stream.of(Stream.of(scenario), Stream.ofNullable(weight), shocks.stream())
        .flatMap(names -> names)
        .toList();
  }

  List<String> texts() {
    return Stream.concat(Stream.ofNullable(method), Stream.ofNullable(factor)).toList();
  }

  /** With only some of the columns of shocks, and the weights if those are the first. */
  ScenarioColumns share(int first, int end) {
    return new ScenarioColumns(
        table,
        scenario,
        first == 0 ? weight : null,
        method,
        factor,
        List.copyOf(shocks.subList(first, end)),
        lines);
  }
}
