package io.tailgrid.engine.formula;

/**
 * What one step of a formula does with up to three operands x, y and z, and three constants a, b
 * and c.
 */
enum Operation {
  /** The input whose number is a. */
  INPUT,
  /** a. */
  CONSTANT,
  /** a x + b. */
  AFFINE,
  /** x, into which no constant is folded. */
  COPY,
  /** a x + b y + c. */
  LINEAR,
  PRODUCT,
  QUOTIENT,
  EXP,
  LOG,
  ROOT,
  /** The greater of x and a. */
  AT_LEAST,
  /** The greater of x and y. */
  GREATER,
  /** y where x is above 0, and else z. */
  CHOICE,
  /** z, plus y times a x + b held between 0 and 1. */
  RAMP,
  /** z + y (a x + b). */
  PRODUCT_SUM,
  /** exp(-x^2 / 2). */
  BELL,
  /** z N(x), given y = z exp(-x^2 / 2). */
  NORMAL
}
