package io.tailgrid.jobs.html;

/** Stands where a part has nothing to show. */
public record Nothing() implements Block {
  @Override
  public String html() {
    return "";
  }
}
