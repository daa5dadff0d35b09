package io.tailgrid.jobs.html;

import java.util.List;

/** Views of which one is shown at a time, at first the first. */
public record Choice(String label, List<View> options) implements Block {
  /** One of them. */
  public record View(String name, List<Block> blocks) {}
}
