package io.tailgrid.engine.timeseries;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The numbers of lags of a model: AR and MA terms, or squared residuals and variances. */
public record Orders(int first, int second) implements Serializable {
  public static final Orders NONE = new Orders(0, 0);

  public int sum() {
    return first + second;
  }

  /** Every pair up to these, each after those that it contains. */
  List<Orders> withSmaller() {
    return IntStream.rangeClosed(0, first)
        .boxed()
        .flatMap(one -> IntStream.rangeClosed(0, second).mapToObj(other -> new Orders(one, other)))
        .toList();
  }

  /** Such as (1, 2). */
  @Override
  public String toString() {
    return "(" + first + ", " + second + ")";
  }
}
