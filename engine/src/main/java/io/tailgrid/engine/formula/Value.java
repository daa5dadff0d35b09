package io.tailgrid.engine.formula;

import java.util.Iterator;
import java.util.List;

/**
 * A number that may differ from scenario to scenario. Its methods compute nothing: they describe a
 * formula, which is later run on whole blocks of scenarios.
 */
public final class Value {
  public static final Value ZERO = of(0);
  public static final Value ONE = of(1);
  private static final double PEAK_DENSITY = 1 / Math.sqrt(2 * Math.PI);

  final Operation operation;
  final List<Value> operands;
  final double a;
  final double b;
  final double c;

  private Value(Operation operation, List<Value> operands, double a, double b, double c) {
    this.operation = operation;
    this.operands = operands;
    this.a = a;
    this.b = b;
    this.c = c;
  }

  public static Value of(double constant) {
    return new Value(Operation.CONSTANT, List.of(), constant, 0, 0);
  }

  /** For whoever runs the formula, and supplies a row for each number. */
  public static Value input(int number) {
    return new Value(Operation.INPUT, List.of(), number, 0, 0);
  }

  private static Value made(Operation operation, double a, double b, double c, Value... operands) {
    for (Value operand : operands) {
      if (!operand.isConstant()) {
        return new Value(operation, List.of(operands), a, b, c);
      }
    }
    int last = operands.length - 1;
    return of(
        new Step(operation, 0, 0, 0, 0, a, b, c)
            .on(operands[0].a, operands[Math.min(1, last)].a, operands[last].a));
  }

  private static Value made(Operation operation, Value... operands) {
    return made(operation, 0, 0, 0, operands);
  }

  /** A running sum comes before its next term, or every term would hold a row until the end. */
  Iterator<Value> inOrderOfWork() {
    boolean endsInSum = operation == Operation.PRODUCT_SUM || operation == Operation.RAMP;
    return (endsInSum ? List.of(operands.get(2), operands.get(0), operands.get(1)) : operands)
        .iterator();
  }

  private boolean isConstant() {
    return operation == Operation.CONSTANT;
  }

  /** Of one that no scenario moves. */
  public double constant() {
    if (!isConstant()) {
      throw new IllegalStateException("This value depends on the scenario");
    }
    return a;
  }

  // Each value is seen as scale() times core() plus shift(), so that constants merge, and cost no
  // step.

  private Value core() {
    return operation == Operation.AFFINE ? operands.get(0) : this;
  }

  private double scale() {
    return operation == Operation.AFFINE ? a : 1;
  }

  private double shift() {
    return operation == Operation.AFFINE ? b : 0;
  }

  private Value affine(double scale, double shift) {
    double slope = scale * scale();
    double offset = scale * shift() + shift;
    return slope == 0
        ? of(offset)
        : slope == 1 && offset == 0 ? core() : made(Operation.AFFINE, slope, offset, 0, core());
  }

  public Value plus(double other) {
    return affine(1, other);
  }

  public Value times(double other) {
    return affine(other, 0);
  }

  public Value negated() {
    return times(-1);
  }

  public Value plus(Value other) {
    if (isConstant() || other.isConstant()) {
      return isConstant() ? other.plus(a) : plus(other.a);
    }
    if (core() == other.core()) {
      return core().affine(scale() + other.scale(), shift() + other.shift());
    }
    return made(
        Operation.LINEAR, scale(), other.scale(), shift() + other.shift(), core(), other.core());
  }

  public Value minus(Value other) {
    return plus(other.negated());
  }

  public Value times(Value other) {
    if (isConstant() || other.isConstant()) {
      return isConstant() ? other.times(a) : times(other.a);
    }
    return made(Operation.PRODUCT, unscaled(), other.unscaled())
        .times(outerScale() * other.outerScale());
  }

  public Value over(Value other) {
    return other.isConstant() && !isConstant()
        ? times(1 / other.a)
        : made(Operation.QUOTIENT, unscaled(), other.unscaled())
            .times(outerScale() / other.outerScale());
  }

  private Value unscaled() {
    return shift() == 0 ? core() : this;
  }

  private double outerScale() {
    return shift() == 0 ? scale() : 1;
  }

  public Value exp() {
    return made(Operation.EXP, this);
  }

  /** NaN unless this is above 1e-307. */
  public Value log() {
    return made(Operation.LOG, this);
  }

  public Value sqrt() {
    return made(Operation.ROOT, this);
  }

  public Value atLeast(double bound) {
    return made(Operation.AT_LEAST, bound, 0, 0, this);
  }

  public Value atMost(double bound) {
    return negated().atLeast(-bound).negated();
  }

  public Value atLeast(Value bound) {
    return made(Operation.GREATER, this, bound);
  }

  public Value atMost(Value bound) {
    return negated().atLeast(bound.negated()).negated();
  }

  /**
   * The first where this is above 0, and else the second. The one that is not chosen may be NaN.
   */
  public Value ifPositive(Value then, Value otherwise) {
    return isConstant()
        ? (a > 0 ? then : otherwise)
        : made(Operation.CHOICE, this, then, otherwise);
  }

  /** {@code this + x y}, in one pass. */
  public Value plusProduct(Value x, Value y) {
    return made(Operation.PRODUCT_SUM, x.scale(), x.shift(), 0, x.core(), y, this);
  }

  /** Plus the part of a rise that a place has passed, of a stretch that starts below its end. */
  public Value plusRamp(Value place, double start, double end, Value rise) {
    return made(Operation.RAMP, 1 / (end - start), -start / (end - start), 0, place, rise, this);
  }

  /** {@code weight N(this)}, where the weight times the density is known already. */
  public Value normalTimes(Value weight, Value weightedDensity) {
    return made(Operation.NORMAL, this, weightedDensity.times(1 / PEAK_DENSITY), weight);
  }

  /** The standard normal distribution. */
  public Value normal() {
    return made(Operation.NORMAL, this, made(Operation.BELL, this), ONE);
  }

  /** Its density. */
  public Value density() {
    return made(Operation.BELL, this).times(PEAK_DENSITY);
  }

  /**
   * {@code exp(power) N(this)}, where that is a probability, though either factor may be beyond a
   * double.
   */
  public Value normalTimesExp(Value power) {
    return made(
        Operation.NORMAL,
        this,
        power.plus(times(this).times(-0.5)).atMost(1).exp(),
        power.atMost(1).exp());
  }

  /**
   * The mean of the positive part of a normal variable, whose mean is this and whose deviation is
   * above 0.
   */
  public Value positivePart(Value deviation) {
    Value distance = over(deviation);
    Value density = distance.density();
    return times(distance.normalTimes(ONE, density)).plus(deviation.times(density));
  }

  /**
   * The same number. A long formula of such values has the same steps for every trade, and they are
   * stored once.
   */
  public Value sealed() {
    return isConstant() && a == 0 ? this : new Value(Operation.COPY, List.of(this), 0, 0, 0);
  }
}
