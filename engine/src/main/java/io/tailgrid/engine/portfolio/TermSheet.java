package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.dates.Roll;
import java.time.LocalDate;

/**
 * A row of the positions table. A bad cell is reported with its place, and a stand-in is returned,
 * so that all faults are found in one run.
 */
public interface TermSheet {
  /** Whether the cell is filled in. */
  boolean has(String column);

  /** Spelt as the names of factors are. */
  String text(String column);

  /** A percentage is divided by 100. */
  double number(String column);

  LocalDate date(String column);

  /** A number, a factor or a surface. */
  Volatility volatility(String column);

  /** The rule in the column {@code roll}, on the business days of the position's currency. */
  Roll roll();

  /** Reports a cell that breaks a rule, which completes "It must be ...". */
  void check(String column, boolean holds, String rule);
}
