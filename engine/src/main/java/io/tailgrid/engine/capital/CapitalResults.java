package io.tailgrid.engine.capital;

import io.tailgrid.engine.portfolio.BookTree;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a capital run found.
 *
 * @param charges by node
 * @param history the daily figures behind the charge by VaR
 * @param adequacy by regulatory approach; empty unless the bank's capital is known
 */
public record CapitalResults(
    BookTree books,
    Map<Approach, List<Charge>> charges,
    List<DailyVar> history,
    Map<Approach, Tiers.Adequacy> adequacy) {

  public static CapitalResults of(
      BookTree books,
      Map<Approach, List<Charge>> charges,
      List<DailyVar> history,
      Optional<Tiers> bank,
      Tiers.Rules rules) {
    Map<Approach, Tiers.Adequacy> adequacy = new EnumMap<>(Approach.class);
    charges.forEach(
        (approach, byNode) ->
            bank.filter(any -> approach != Approach.ECONOMIC)
                .ifPresent(
                    tiers ->
                        adequacy.put(
                            approach, tiers.against(byNode.get(BookTree.ROOT).total(), rules))));
    return new CapitalResults(books, charges, history, adequacy);
  }
}
