package io.tailgrid.engine.math;

import io.tailgrid.engine.check.BadInputException;

/** Which kernels to use. It changes the speed and never a result. */
public enum KernelChoice {
  /** The vector kernels where the JVM can run them, else the scalar ones. */
  AUTO,
  VECTOR,
  SCALAR;

  /** What a JVM needs for the vector kernels. */
  public static final String JVM_OPTION = "--add-modules=jdk.incubator.vector";

  private static final Kernels SCALAR_KERNELS = new ScalarKernels();

  public Kernels load() {
    Kernels best = this == SCALAR ? SCALAR_KERNELS : Best.KERNELS;
    if (this == VECTOR && !best.isVector()) {
      throw new BadInputException(
          "grid.kernel is \"vector\", but the vector kernels cannot run here. They need a CPU with vector instructions, and "
              + JVM_OPTION
              + " among the Java options of every executor. Add it, or set grid.kernel to \"auto\".");
    }
    return best;
  }

  /** Loads the vector class by name, since merely linking it fails without its module. */
  private static final class Best {
    static final Kernels KERNELS = find();

    private static Kernels find() {
      if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
        return SCALAR_KERNELS;
      }
      try {
        Kernels vector =
            Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                .asSubclass(Kernels.class)
                .getDeclaredConstructor()
                .newInstance();
        return vector.isVector() ? vector : SCALAR_KERNELS;
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The vector kernels are missing from the jar", e);
      }
    }
  }
}
