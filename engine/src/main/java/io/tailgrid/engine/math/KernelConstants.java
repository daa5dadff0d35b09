package io.tailgrid.engine.math;

/**
 * The numbers that both sets of kernels share. Polynomials list the constant term first, and are
 * minimax fits of the relative error (Lawson's iteration, in 90 digits).
 */
final class KernelConstants {
  /** Adding this rounds to a whole number, which then stands in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
  static final long ONE_BITS = Double.doubleToRawLongBits(1);
  static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  static final int FRACTION_BITS = 52;

  static final double LOG2_E = 0x1.71547652b82fep0;

  /** ln 2 in two parts, the first short enough that its product with an exponent is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  static final double EXP_LEAST = -708;
  static final double EXP_GREATEST = 0x1.62e42fefa39efp9;

  /** exp(r) for |r| up to ln(2) / 2, to 4e-18. */
  static final double[] EXP = {
    1.0,
    1.0,
    0.5000000000000012,
    0.16666666666666224,
    0.04166666666651778,
    0.008333333333545922,
    0.0013888888946360489,
    0.00019841269444540396,
    2.4801490629962353e-05,
    2.7557619920746724e-06,
    2.7631036272792043e-07,
    2.4993559185152783e-08
  };

  /** (2 atanh(s) - 2 s) / s^3 in powers of s^2, for |s| up to 0.1716, to 5e-16. */
  static final double[] LOG = {
    0.6666666666666666,
    0.3999999999993003,
    0.2857142861748649,
    0.22222212134778077,
    0.18182832152531625,
    0.1533327560915532,
    0.1460017107663976
  };

  /** N(-x) exp(x^2 / 2) as a ratio, for x from 0 to 40, to 6e-17. */
  static final double[] TAIL_NUMERATOR = {
    0.5,
    0.7752278987267448,
    0.5945523865389615,
    0.2896896900165223,
    0.09785752862712316,
    0.02367005370758574,
    0.004099260817769339,
    0.0004918269955329609,
    3.737893688174529e-05,
    1.3910598037572797e-06
  };

  static final double[] TAIL_DENOMINATOR = {
    1.0,
    2.348340358256348,
    2.5628092884412026,
    1.7159966846982821,
    0.7830458459556584,
    0.25538036963434835,
    0.06055788000931558,
    0.010369018160270561,
    0.001236314323254325,
    9.36951000614303e-05,
    3.4868698358101874e-06
  };

  /** Its tenth power is finite, and the normal tail beyond it is nothing. */
  static final double GREATEST_DISTANCE = 1e20;

  /**
   * The normal quantile over (u - 1/2), as a ratio in t = sqrt(16 - ln(4 u (1 - u))) - 4, to 2e-16.
   * One formula serves the centre and the tails, so no lane branches.
   */
  static final double[] QUANTILE_NUMERATOR = {
    2.5066282746310007,
    5.034914572006972,
    11.715576091173782,
    16.912336860937316,
    20.597089529389596,
    20.303518817109296,
    16.57576923493451,
    11.360546049012811,
    6.689964847938186,
    3.437481689213191,
    1.5008007622322137,
    0.45576525292384196,
    0.2019166967810765,
    0.027078252509739168
  };

  static final double[] QUANTILE_DENOMINATOR = {
    1.0,
    -0.08575480141026416,
    3.757593325521167,
    0.1116815472122564,
    4.852240232892871,
    0.6434209831268656,
    2.6514071854416197,
    0.6248041142443373,
    0.7093652760962628,
    0.23834155715996844,
    0.09385290188885037,
    0.0349201336419248,
    0.009497819595730327,
    1.6731077635176746e-06
  };

  /** Taken from a number in [1, 2), it leaves the midpoint of one of 2^52 equal steps of (0, 1). */
  static final double UNIFORM_OFFSET = 1 - 0x1p-53;

  private KernelConstants() {}
}
