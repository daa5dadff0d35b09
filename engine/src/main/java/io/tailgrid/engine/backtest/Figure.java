package io.tailgrid.engine.backtest;

import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.model.Method;
import java.io.Serializable;

/** A method at a confidence level. */
public record Figure(Method method, Confidence confidence) implements Serializable {}
