package io.tailgrid.jobs.report;

import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.measure.BenchmarkSplit;
import io.tailgrid.engine.measure.Profile;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.model.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a {@code var} run found. Lists are in the order of the confidence levels.
 *
 * @param risks in the order of the methods
 * @param byClass the total's figures where only one class moves; empty unless they were asked for
 */
public record VarResults(
    Map<Method, List<Risk>> risks,
    Map<Method, Map<RiskClass, List<Risk.Node>>> byClass,
    Optional<BenchmarkSplit> split,
    Map<Method, Profile> profiles) {}
