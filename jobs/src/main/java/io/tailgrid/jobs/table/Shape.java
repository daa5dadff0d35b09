package io.tailgrid.jobs.table;

import java.util.List;
import java.util.Map;

/** A kind of table, and how to find one among titles and notes. */
public abstract sealed class Shape permits NamedShape, DatedShape {

  /** The sample is a sheet's first lines; the map holds the cells that its folders add to each. */
  abstract Outline outline(List<Line> sample, Map<String, String> folderCells);

  /** Whether a column holds names, whose digits say nothing of how numbers are written. */
  abstract boolean holdsNames(String heading);
}
