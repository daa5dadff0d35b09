package io.tailgrid.jobs.cell;

/** What stands between a number's units and its fraction. The other of the two marks thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
