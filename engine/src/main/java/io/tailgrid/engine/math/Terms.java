package io.tailgrid.engine.math;

/** Takes the terms of a sparse sum. Terms with the same index add up. */
@FunctionalInterface
public interface Terms {
  void add(int index, double weight);
}
