package io.tailgrid.engine.backtest;

import io.tailgrid.engine.math.Eigen;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.scenario.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/** Whether some levels differ in their mean, when each subject has been measured at all of them. */
public final class RepeatedMeasures {
  /** Differences with no more spread than this part of the figures have none but rounding. */
  private static final double ROUNDING = 1e-11;

  private final int subjects;
  private final int contrasts;

  /** Of orthonormal contrasts between the levels. */
  private final RealVector means;

  private final RealMatrix covariance;
  private final double[] variances;

  /**
   * The first four are multivariate, and the last four the within-subject F with each correction.
   */
  public enum Kind {
    PILLAI,
    WILKS,
    HOTELLING,
    ROY,
    MAUCHLY,
    SPHERICITY_ASSUMED,
    GREENHOUSE_GEISSER,
    HUYNH_FELDT,
    LOWER_BOUND
  }

  /**
   * A test that could be made.
   *
   * @param reference the F, or for Mauchly's the chi-square, that the statistic comes to
   * @param errorDegrees null for a chi-square
   */
  public record Verdict(
      double statistic,
      double reference,
      double degrees,
      @Nullable Double errorDegrees,
      double pValue) {}

  /** A verdict, or why there is none. */
  public record Result(Kind kind, @Nullable Verdict verdict, @Nullable String reason) {}

  /** Helmert's contrasts, of figures scaled so that the greatest is 1. */
  private RepeatedMeasures(double[][] figures) {
    subjects = figures.length;
    contrasts = figures[0].length - 1;
    double size =
        Arrays.stream(figures)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .reduce(Double.MIN_NORMAL, Math::max);
    double[][] rows = new double[contrasts][subjects];
    for (int k = 1; k <= contrasts; k++) {
      for (int subject = 0; subject < subjects; subject++) {
        rows[k - 1][subject] =
            (Sums.of(Arrays.copyOf(figures[subject], k)) - k * figures[subject][k])
                / size
                / Math.sqrt(k * (k + 1.0));
      }
    }
    means = new ArrayRealVector(Moments.means(rows));
    covariance = MatrixUtils.createRealMatrix(Moments.sampleCovariance(rows));
    variances = Eigen.of(covariance.getData()).values();
  }

  /** By subject, then by level. The nouns are what reasons call those. */
  public static List<Result> of(double[][] figures, String subject, String level) {
    String lack =
        figures.length < 2
            ? "It needs two " + subject + "s with every figure, and has " + figures.length + "."
            : figures[0].length < 2 ? "It needs two " + level + "s." : null;
    RepeatedMeasures tests = lack == null ? new RepeatedMeasures(figures) : null;
    return Arrays.stream(Kind.values())
        .map(
            kind -> {
              String reason = tests == null ? lack : tests.obstacleTo(kind, subject, level);
              return new Result(
                  kind, tests == null || reason != null ? null : tests.verdict(kind), reason);
            })
        .toList();
  }

  private @Nullable String obstacleTo(Kind kind, String subject, String level) {
    if (variances[0] <= ROUNDING * ROUNDING) {
      return "The " + level + "s differ by the same amounts in every " + subject + ".";
    }
    if (kind.compareTo(Kind.MAUCHLY) > 0) {
      return null;
    }
    if (kind == Kind.MAUCHLY && contrasts == 1) {
      return "With two " + level + "s, sphericity always holds.";
    }
    if (subjects <= contrasts) {
      return "It needs as many "
          + subject
          + "s with every figure as there are "
          + level
          + "s, and has "
          + subjects
          + ".";
    }
    return variances[contrasts - 1] > ROUNDING * variances[0]
        ? null
        : "One " + level + "'s figures follow from the others'.";
  }

  private Verdict verdict(Kind kind) {
    double trace = covariance.getTrace();
    double greenhouse = trace * trace / (contrasts * Sums.dot(variances, variances));
    double room = subjects - 1 - contrasts * greenhouse;
    return switch (kind) {
      case PILLAI -> multivariate(root -> root / (1 + root));
      case WILKS -> multivariate(root -> 1 / (1 + root));
      case HOTELLING, ROY -> multivariate(root -> root);
      case MAUCHLY -> mauchly();
      case SPHERICITY_ASSUMED -> withinSubjects(1);
      case GREENHOUSE_GEISSER -> withinSubjects(greenhouse);
      case HUYNH_FELDT ->
          withinSubjects(
              room > ROUNDING
                  ? Math.min(1, (greenhouse * subjects * contrasts - 2) / (contrasts * room))
                  : 1);
      case LOWER_BOUND -> withinSubjects(1.0 / contrasts);
    };
  }

  /** With one group there is a single root, of which all four statistics are functions. */
  private Verdict multivariate(DoubleUnaryOperator statistic) {
    double root =
        subjects
            * new QRDecomposition(covariance).getSolver().solve(means).dotProduct(means)
            / (subjects - 1);
    return byF(
        statistic.applyAsDouble(root),
        root * (subjects - contrasts) / contrasts,
        contrasts,
        subjects - contrasts);
  }

  private Verdict withinSubjects(double epsilon) {
    double f = subjects * means.dotProduct(means) / covariance.getTrace();
    return byF(f, f, epsilon * contrasts, epsilon * contrasts * (subjects - 1));
  }

  private static Verdict byF(double statistic, double f, double degrees, double errorDegrees) {
    return new Verdict(
        statistic,
        f,
        degrees,
        errorDegrees,
        Beta.regularizedBeta(
            errorDegrees / (errorDegrees + degrees * f), errorDegrees / 2, degrees / 2));
  }

  private Verdict mauchly() {
    double mean = covariance.getTrace() / contrasts;
    return mauchly(
        Math.min(
            1,
            Arrays.stream(variances).reduce(1, (product, variance) -> product * variance / mean)),
        subjects,
        contrasts);
  }

  /** With the second-order term, which counts from four levels on. */
  static Verdict mauchly(double w, int subjects, double d) {
    double scale = subjects - 1 - (2 * d * d + d + 2) / (6 * d);
    double chiSquare = -scale * StrictMath.log(w);
    double degrees = d * (d + 1) / 2 - 1;
    double weight =
        (d + 2)
            * (d - 1)
            * (d - 2)
            * (2 * d * d * d + 6 * d * d + 3 * d + 2)
            / (288 * d * d * scale * scale);
    double plain = Gamma.regularizedGammaQ(degrees / 2, chiSquare / 2);
    return new Verdict(
        w,
        chiSquare,
        degrees,
        null,
        Math.min(
            1, plain + weight * (Gamma.regularizedGammaQ(degrees / 2 + 2, chiSquare / 2) - plain)));
  }
}
