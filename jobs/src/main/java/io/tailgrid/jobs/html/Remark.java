package io.tailgrid.jobs.html;

/** A sentence on how to read what is beside it. */
public record Remark(String text) implements Block {}
