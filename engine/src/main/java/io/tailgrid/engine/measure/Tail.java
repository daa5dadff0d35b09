package io.tailgrid.engine.measure;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A series' worst scenarios, worst first; among equal losses, the lower number first.
 *
 * @param scenarios empty where only the losses were asked for
 */
public record Tail(int[] scenarios, double[] losses, Masses masses) implements Serializable {
  /** The worst so many, of a tail that has its scenarios. */
  Tail first(int count) {
    return new Tail(
        Arrays.copyOf(scenarios, count), Arrays.copyOf(losses, count), masses.slice(0, count));
  }
}
