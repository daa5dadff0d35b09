package io.tailgrid.engine.math;

import java.util.Arrays;
import java.util.Optional;

/**
 * The normal distribution near its centre, as {@code N(d) = 1/2 + d P(d^2 - reach^2)}. That needs
 * neither an exponential nor a division, and is within 5e-16 of N for |d| below the reach.
 *
 * <p>Each P is a truncated Chebyshev series, worked out in 60 digits. About the end of the band its
 * terms have one sign, so they do not cancel.
 */
@SuppressWarnings("ImmutableEnumChecker") // The kernels only read the coefficients.
public enum NormalBand {
  NARROW(
      1.25,
      -7.825845369877624e-11,
      1.0587068452709706e-09,
      -2.0897157183961857e-08,
      3.397002949064238e-07,
      -4.903447539609914e-06,
      6.13625838868483e-05,
      -0.0006531745842959048,
      0.005790929464015002,
      -0.04250595061683841,
      0.3154801810665155),
  MIDDLE(
      2,
      3.167328664269416e-15,
      -1.0163971261567281e-14,
      9.996294190895069e-13,
      -1.8098701813716116e-11,
      3.893862510600163e-10,
      -7.228168751060871e-09,
      1.2128814302542868e-07,
      -1.8074251939810544e-06,
      2.3655409993022184e-05,
      -0.0002688264048136433,
      0.0026401409101891446,
      -0.023079245939080447,
      0.2386249340259105),
  WIDE(
      4,
      9.242278746666342e-29,
      1.0478134549904978e-26,
      6.16671141036941e-25,
      2.2474954043169655e-23,
      5.90763733815287e-22,
      1.1009191476544655e-20,
      1.6925642100976534e-19,
      1.631859454389787e-18,
      2.2221172203693332e-17,
      -6.196597806594439e-17,
      5.211091125414912e-15,
      -1.1313391511467183e-13,
      2.7294430768720304e-12,
      -6.025761423635227e-11,
      1.2620557443855703e-09,
      -2.5196310730547936e-08,
      4.866592098054783e-07,
      -9.297214865192063e-06,
      0.00018185228139084634,
      -0.0039018203738675453,
      0.12499208218954173);

  private final double reach;
  private final double[] coefficients;

  NormalBand(double reach, double... highestFirst) {
    this.reach = reach;
    this.coefficients = highestFirst;
  }

  /** The cheapest that reaches so far, if any does. */
  public static Optional<NormalBand> reaching(double d) {
    return Arrays.stream(values()).filter(band -> d < band.reach).findFirst();
  }

  public double reach() {
    return reach;
  }

  /** The highest power first. */
  double[] coefficients() {
    return coefficients;
  }
}
