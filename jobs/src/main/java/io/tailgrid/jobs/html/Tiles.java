package io.tailgrid.jobs.html;

import java.util.List;

/** The few figures that a reader looks for first. */
public record Tiles(List<Tile> tiles) implements Block {
  /** One of them, between two short lines. */
  public record Tile(String label, Cell figure, String note) {}
}
