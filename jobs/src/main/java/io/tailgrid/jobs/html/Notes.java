package io.tailgrid.jobs.html;

import java.util.List;

/** Sentences in a list. */
public record Notes(List<String> lines) implements Block {}
