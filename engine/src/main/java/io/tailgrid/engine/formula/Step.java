package io.tailgrid.engine.formula;

import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.util.Arrays;

/** An operation on numbered rows. Those below 0 are inputs, from -1 down. */
record Step(Operation operation, int out, int x, int y, int z, double a, double b, double c)
    implements Serializable {
  /** The output may be any of the operands. */
  void run(Kernels kernels, double[] first, double[] second, double[] third, double[] result) {
    switch (operation) {
      case INPUT -> throw new IllegalStateException("An input is no step");
      case CONSTANT -> Arrays.fill(result, a);
      case AFFINE -> kernels.affine(a, first, b, result);
      case COPY -> System.arraycopy(first, 0, result, 0, result.length);
      case LINEAR -> kernels.linear(a, first, b, second, c, result);
      case PRODUCT -> kernels.multiply(first, second, result);
      case QUOTIENT -> kernels.divide(first, second, result);
      case EXP -> kernels.exp(first, result);
      case LOG -> kernels.log(first, result);
      case ROOT -> kernels.root(first, result);
      case AT_LEAST -> kernels.atLeast(a, first, result);
      case GREATER -> kernels.greater(first, second, result);
      case CHOICE -> kernels.choose(first, second, third, result);
      case RAMP -> kernels.ramp(a, first, b, second, third, result);
      case PRODUCT_SUM -> kernels.addProduct(a, first, b, second, third, result);
      case BELL -> kernels.bell(first, result);
      case NORMAL -> kernels.normal(first, second, third, result);
    }
  }

  double on(double first, double second, double third) {
    double[] result = new double[1];
    run(
        KernelChoice.SCALAR.load(),
        new double[] {first},
        new double[] {second},
        new double[] {third},
        result);
    return result[0];
  }
}
