package io.tailgrid.jobs.cell;

/** What a cell says of its number, beside the digits. */
public enum Unit {
  NONE,
  PERCENT,
  MONEY
}
