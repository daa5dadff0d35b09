package io.tailgrid.jobs.html;

/** A part of a page, drawn by the template that bears its class's name. */
public interface Block {
  default String html() {
    return Templates.render(getClass().getSimpleName(), this);
  }
}
