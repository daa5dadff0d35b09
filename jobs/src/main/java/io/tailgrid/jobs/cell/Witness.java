package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.Words;

/** A cell that shows how its column is written, and where it is. */
record Witness(String text, String origin) {
  @Override
  public String toString() {
    return Words.quoted(text) + " (" + origin + ")";
  }
}
