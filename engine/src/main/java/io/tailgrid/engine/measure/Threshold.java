package io.tailgrid.engine.measure;

import java.io.Serializable;

/**
 * Admits the scenarios that rank no better than a given one: those with a greater loss, and those
 * with an equal loss and no greater number. So whatever it admits is the start of the full ranking.
 */
record Threshold(double loss, int scenario) implements Serializable {
  static final Threshold NONE = new Threshold(Double.NEGATIVE_INFINITY, Integer.MAX_VALUE);

  boolean admits(double otherLoss, int otherScenario) {
    return otherLoss > loss || (otherLoss == loss && otherScenario <= scenario);
  }
}
