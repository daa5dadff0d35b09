package io.tailgrid.engine.capital;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.Portfolio;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The standardised charge on some exposures, step by step. */
public final class StandardCharge {
  private static final List<String> COMPONENTS =
      List.of(
          "rate.specific",
          "rate.net",
          "rate.vertical",
          "rate.within_zones",
          "rate.between_zones",
          "equity.specific",
          "equity.general",
          "fx",
          "commodity",
          "gamma",
          "vega");

  private final List<Exposure> exposures;
  private final StandardRules rules;
  private final List<Step> steps = new ArrayList<>();

  private StandardCharge(List<Exposure> exposures, StandardRules rules) {
    this.exposures = exposures;
    this.rules = rules;
  }

  public static Charge of(List<Exposure> exposures, StandardRules rules, LocalDate asOf) {
    StandardCharge charge = new StandardCharge(exposures, rules);
    charge.debt(asOf);
    charge.shares();
    charge.currencies();
    charge.commodities();
    charge.options();
    Map<String, Double> amounts = new LinkedHashMap<>();
    COMPONENTS.forEach(component -> amounts.put(component, 0.0));
    charge.steps.forEach(step -> amounts.merge(step.component(), step.charge(), Double::sum));
    amounts.put(
        Charge.TOTAL, Sums.of(amounts.values().stream().mapToDouble(amount -> amount).toArray()));
    return new Charge(amounts, charge.steps);
  }

  /** By node, each on its own. The exposures are by trade. */
  public static List<Charge> byNode(
      Portfolio portfolio, List<List<Exposure>> byTrade, StandardRules rules, LocalDate asOf) {
    List<List<Exposure>> byNode =
        Stream.<List<Exposure>>generate(ArrayList::new).limit(portfolio.books().size()).toList();
    for (int trade = 0; trade < byTrade.size(); trade++) {
      List<Exposure> own = byTrade.get(trade);
      portfolio
          .books()
          .pathUpFrom(portfolio.bookOf(trade))
          .forEach(node -> byNode.get(node).addAll(own));
    }
    return byNode.stream().map(held -> of(held, rules, asOf)).toList();
  }

  private <T> List<T> all(Class<T> kind) {
    return exposures.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private <T> SortedMap<String, List<T>> groups(Class<T> kind, Function<T, String> key) {
    return all(kind).stream()
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }

  private double scale(RiskClass riskClass) {
    return Objects.requireNonNull(rules.scaling().get(riskClass));
  }

  /** An issue nets before either charge. */
  private void debt(LocalDate asOf) {
    double scale = scale(RiskClass.RATE);
    groups(Exposure.Debt.class, Exposure.Debt::currency)
        .forEach(
            (currency, held) -> {
              List<Sides> bands =
                  new ArrayList<>(Collections.nCopies(rules.bands().weights().size(), Sides.NONE));
              ObjDoubleConsumer<Exposure.Debt> slot =
                  (debt, amount) -> {
                    int band = rules.bands().of(asOf, debt.date(), debt.coupon());
                    bands.set(band, bands.get(band).plus(Sides.of(amount)));
                  };
              SortedMap<String, List<Exposure.Debt>> issues = new TreeMap<>();
              for (Exposure.Debt debt : held) {
                if (debt.issue() == null) {
                  slot.accept(debt, debt.amount());
                } else {
                  issues.computeIfAbsent(debt.issue().name(), added -> new ArrayList<>()).add(debt);
                }
              }
              for (List<Exposure.Debt> trades : issues.values()) {
                Exposure.Debt bond = trades.get(0);
                Exposure.Issue issue = Objects.requireNonNull(bond.issue());
                Sides sides =
                    trades.stream()
                        .map(trade -> Sides.of(trade.amount()))
                        .reduce(Sides.NONE, Sides::plus);
                double rate =
                    rules.specific().rate(issue.category(), issue.rating(), asOf, issue.maturity());
                String item =
                    issue.name()
                        + " ("
                        + Words.label(issue.category())
                        + ", "
                        + issue.rating()
                        + ")";
                steps.add(
                    sides.step(
                        "rate.specific", currency, item, Math.abs(sides.net()), scale * rate));
                slot.accept(bond, sides.net());
              }
              steps.addAll(MaturityLadder.steps(currency, bands, rules.bands(), scale));
            });
  }

  private void shares() {
    StandardRules.Equity rates = rules.equity();
    double scale = scale(RiskClass.EQUITY);
    groups(Exposure.Share.class, Exposure.Share::market)
        .forEach(
            (market, held) -> {
              Predicate<Exposure.Share> isWaived =
                  share -> share.isIndex() && share.isFuture() && rates.waivesIndexFutures();
              Function<Exposure.Share, String> issueOf =
                  share ->
                      share.issue()
                          + (isWaived.test(share)
                              ? " (index future)"
                              : share.isIndex() ? " (index)" : "");
              Map<String, Double> specific = new HashMap<>();
              held.forEach(
                  share ->
                      specific.put(
                          issueOf.apply(share),
                          isWaived.test(share)
                              ? 0
                              : share.isIndex() ? rates.index() : rates.specific()));
              SortedMap<String, Sides> issues = Sides.by(held, issueOf, Exposure.Share::amount);
              issues.forEach(
                  (issue, sides) ->
                      steps.add(
                          sides.step(
                              "equity.specific",
                              market,
                              issue,
                              rates.netsIssues() ? Math.abs(sides.net()) : sides.gross(),
                              scale * Objects.requireNonNull(specific.get(issue)))));
              (rates.netsMarkets()
                      ? Sides.by(held, share -> "all issues", Exposure.Share::amount)
                      : issues)
                  .forEach(
                      (item, sides) ->
                          steps.add(
                              sides.step(
                                  "equity.general",
                                  market,
                                  item,
                                  Math.abs(sides.net()),
                                  scale * rates.general())));
            });
  }

  private void currencies() {
    double rate = scale(RiskClass.FX) * rules.fx();
    SortedMap<String, Sides> positions =
        Sides.by(all(Exposure.Currency.class), Exposure.Currency::code, Exposure.Currency::amount);
    positions.forEach(
        (code, sides) -> steps.add(sides.step("fx", code, "net position", sides.net(), 0)));
    Sides nets =
        positions.values().stream()
            .map(sides -> Sides.of(sides.net()))
            .reduce(Sides.NONE, Sides::plus);
    if (!positions.isEmpty()) {
      steps.add(
          nets.step("fx", "", "the greater side", Math.max(nets.longs(), nets.shorts()), rate));
    }
    Sides.by(all(Exposure.Gold.class), gold -> "gold", Exposure.Gold::amount)
        .forEach(
            (gold, sides) ->
                steps.add(sides.step("fx", gold, "net position", Math.abs(sides.net()), rate)));
  }

  private void commodities() {
    StandardRules.Commodity rates = rules.commodity();
    double scale = scale(RiskClass.COMMODITY);
    List<Exposure.Commodity> held = all(Exposure.Commodity.class);
    Sides.by(held, Exposure.Commodity::name, Exposure.Commodity::amount)
        .forEach(
            (name, sides) ->
                steps.add(
                    sides.step(
                        "commodity",
                        name,
                        "net position",
                        Math.abs(sides.net()),
                        scale * rates.net())));
    Sides.by(
            held.stream().filter(one -> rates.grossIncludesOptions() || !one.isDelta()).toList(),
            Exposure.Commodity::name,
            Exposure.Commodity::amount)
        .forEach(
            (name, sides) ->
                steps.add(
                    sides.step(
                        "commodity",
                        name,
                        "gross position",
                        sides.gross(),
                        scale * rates.gross())));
  }

  private void options() {
    for (List<Exposure.Optionality> held :
        groups(Exposure.Optionality.class, option -> Words.label(option.riskClass())).values()) {
      RiskClass riskClass = held.get(0).riskClass();
      String group = Words.label(riskClass);
      double move =
          riskClass == RiskClass.RATE
              ? 1
              : Objects.requireNonNull(rules.gammaMoves().get(riskClass));
      Sides.by(held, Exposure.Optionality::underlying, option -> option.gamma() * move * move / 2)
          .forEach(
              (underlying, sides) ->
                  steps.add(
                      sides.step(
                          "gamma",
                          group,
                          underlying,
                          Math.max(0, -sides.net()),
                          scale(riskClass))));
      Sides.by(
              held,
              Exposure.Optionality::underlying,
              option -> option.vega() * rules.volatilityMove())
          .forEach(
              (underlying, sides) ->
                  steps.add(
                      sides.step(
                          "vega", group, underlying, Math.abs(sides.net()), scale(riskClass))));
    }
  }
}
