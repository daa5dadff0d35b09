package io.tailgrid.engine.measure;

import java.io.Serializable;

/** A series' worst scenarios, worst first; among equal losses, the lower number first. */
public record Tail(int[] scenarios, double[] losses) implements Serializable {}
