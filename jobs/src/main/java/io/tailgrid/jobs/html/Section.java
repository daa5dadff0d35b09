package io.tailgrid.jobs.html;

import java.util.List;

/**
 * A titled card.
 *
 * @param width a class of the style sheet
 */
public record Section(String title, String width, List<Block> blocks) implements Block {
  public static Section full(String title, Block... blocks) {
    return new Section(title, "full", List.of(blocks));
  }

  /** It shares a row with the next such one, where the screen is wide enough. */
  public static Section half(String title, Block... blocks) {
    return new Section(title, "half", List.of(blocks));
  }
}
