package io.tailgrid.jobs.lake;

import java.util.List;

/** Every result table. */
public final class Catalog {
  public static final List<TableSchema<?>> TABLES =
      List.of(
          RunRecord.RUNS,
          RunRecord.DATA_QUALITY,
          RiskTables.VALUATIONS,
          RiskTables.RISK,
          RiskTables.RISK_BY_CLASS,
          RiskTables.CONTRIBUTIONS,
          RiskTables.TRADE_CONTRIBUTIONS,
          RiskTables.TAIL_SCENARIOS,
          FactorTables.SENSITIVITIES,
          FactorTables.BETAS,
          FactorTables.SYSTEMATIC_RISK,
          LimitTable.LIMITS,
          ScenarioTables.PNL,
          ScenarioTables.SCENARIOS,
          AttributionTables.ATTRIBUTION,
          AttributionTables.LEVELS,
          AttributionTables.BOOKS,
          BacktestTables.DAYS,
          BacktestTables.SUMMARY,
          ComparisonTables.FIGURES,
          ComparisonTables.TESTS,
          StressTables.STRESS,
          StressTables.SHOCKS,
          StressTables.LADDER,
          StressTables.REVERSE,
          CapitalTables.CAPITAL,
          CapitalTables.WORKING,
          CapitalTables.HISTORY,
          CapitalTables.RATIO,
          AllocationTables.ALLOCATION,
          AllocationTables.RISK,
          AllocationTables.FRONTIER,
          AllocationTables.WEIGHTS,
          VolatilityTable.MODELS);

  private Catalog() {}
}
