package io.tailgrid.jobs.html;

import java.util.List;

/** What is hidden until its title is clicked, or the page is printed. */
public record Fold(String title, List<Block> blocks) implements Block {}
