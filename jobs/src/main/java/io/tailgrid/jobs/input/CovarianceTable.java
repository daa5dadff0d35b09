package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.scenario.SuppliedCovariance;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A supplied covariance of one-day shocks, for the used factors and in their order. */
record CovarianceTable(double[][] matrix, String fingerprint) {
  private static final Layout LAYOUT =
      new Layout(
          "factor",
          List.of("factor_a", "factor_b", "covariance"),
          List.of(),
          List.of("factor_a", "factor_b"),
          Set.of(),
          Map.of());

  /** How far the two triangles of a matrix may differ through rounding, in correlation. */
  private static final double ASYMMETRY = 1e-12;

  /** A pair's value and its row; a pair may be given twice, once each way round. */
  private record Entry(int first, int second, double value, String origin) {}

  /** Empty unless the settings name one. */
  static Optional<CovarianceTable> readIfNeeded(
      Tables tables, InputNeeds needs, WantedFactors wanted, Consumer<Finding> findings) {
    return needs
        .covarianceFile()
        .map(source -> read(tables, source, wanted.tracked(), needs.repairsCovariance(), findings));
  }

  static CovarianceTable read(
      Tables tables,
      TableSource source,
      List<String> names,
      boolean repair,
      Consumer<Finding> findings) {
    Map<String, Integer> places =
        IntStream.range(0, names.size())
            .boxed()
            .collect(Collectors.toMap(names::get, place -> place));
    double[][] matrix = new double[names.size()][names.size()];
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.NaN));
    List<Entry> rivals = new ArrayList<>();
    boolean[] hasPairs = {false};
    Problems problems = new Problems();
    String fingerprint =
        LAYOUT.read(
            tables,
            source,
            problems,
            (fields, origin) -> {
              Integer first = places.get(fields.text("factor_a"));
              Integer second = places.get(fields.text("factor_b"));
              hasPairs[0] |= !fields.text("factor_a").equals(fields.text("factor_b"));
              if (first != null && second != null) {
                double value = fields.amount("covariance");
                fields.check(
                    "covariance",
                    value >= 0 || !first.equals(second),
                    "0 or more, since it is a variance");
                double earlier = matrix[first][second];
                if (!Double.isNaN(earlier) && earlier != value) {
                  rivals.add(new Entry(first, second, Math.max(earlier, value), origin));
                }
                // The lesser is kept, so that the order of the rows does not matter.
                matrix[first][second] = Double.isNaN(earlier) ? value : Math.min(earlier, value);
                matrix[second][first] = matrix[first][second];
              }
            });
    problems.throwIfAny();
    checkRivals(matrix, rivals, names, problems);
    complete(matrix, !hasPairs[0], names, source.path().getName(), problems, findings);
    problems.throwIfAny();
    return new CovarianceTable(
        SuppliedCovariance.validated(matrix, source.path().getName(), repair, findings),
        fingerprint);
  }

  private static void checkRivals(
      double[][] matrix, List<Entry> rivals, List<String> names, Problems problems) {
    for (Entry rival : rivals) {
      double kept = matrix[rival.first()][rival.second()];
      if (rival.value() - kept
          > ASYMMETRY
              * Math.sqrt(
                  matrix[rival.first()][rival.first()] * matrix[rival.second()][rival.second()])) {
        problems.add(
            rival.origin()
                + ": "
                + names.get(rival.first())
                + " and "
                + names.get(rival.second())
                + " have two covariances, "
                + kept
                + " and "
                + rival.value()
                + ". Keep one.");
      }
    }
  }

  /** A missing pair is 0 only where nothing else is possible, or where no pair at all is given. */
  private static void complete(
      double[][] matrix,
      boolean variancesOnly,
      List<String> names,
      String table,
      Problems problems,
      Consumer<Finding> findings) {
    int size = matrix.length;
    for (int i = 0; i < size; i++) {
      if (Double.isNaN(matrix[i][i])) {
        problems.add(
            table
                + " has no variance for "
                + names.get(i)
                + ", which the run needs. Add a row with it as both factor_a and factor_b.");
      }
      for (int j = 0; j < i; j++) {
        double bound = Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j]);
        if (Double.isNaN(matrix[i][j])) {
          matrix[i][j] = 0;
          matrix[j][i] = 0;
          if (bound > 0 && !variancesOnly) {
            problems.add(
                table
                    + " has no covariance for "
                    + names.get(j)
                    + " and "
                    + names.get(i)
                    + ". Add a row, with 0 if they are uncorrelated.");
          }
        } else if (bound == 0 && matrix[i][j] != 0) {
          problems.add(
              table
                  + " gives "
                  + names.get(j)
                  + " and "
                  + names.get(i)
                  + " a covariance, though one has a variance of 0. Correct either.");
        }
      }
    }
    if (variancesOnly && size > 1) {
      findings.accept(
          Finding.warning(
              "variances_only",
              "covariance.file",
              null,
              table + " holds variances only, so the factors are taken as uncorrelated."));
    }
  }
}
