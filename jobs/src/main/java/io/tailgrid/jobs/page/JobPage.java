package io.tailgrid.jobs.page;

import io.tailgrid.jobs.html.Block;
import java.util.List;

/** The part of a report that differs from job to job. */
public interface JobPage {
  String title();

  /** The most important first. The warnings belong on the first screen. */
  List<Block> blocks(Warnings warnings);
}
