package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.FactorType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the factors that positions need, and what stands in the way of pricing them. */
public final class FactorUsage {
  private final FactorCatalog catalog;
  private final String reportingCurrency;
  private final VolatilityUsage volatilities;
  private final SortedMap<String, Factor> used = new TreeMap<>();
  private final Map<String, Position> firstUsers = new HashMap<>();
  private final List<Finding> findings = new ArrayList<>();
  private final Set<String> linkedCurrencies = new HashSet<>();
  private final Set<Discounting> soundDiscountings = new HashSet<>();

  private final BiConsumer<Position, String> conflicts;

  private FactorUsage(
      FactorCatalog catalog, String reportingCurrency, BiConsumer<Position, String> conflicts) {
    this.conflicts = conflicts;
    this.catalog = catalog;
    this.reportingCurrency = reportingCurrency;
    this.volatilities = new VolatilityUsage(catalog);
  }

  /** Matured positions need nothing. */
  public static FactorUsage of(
      Portfolio portfolio,
      LocalDate asOf,
      FactorCatalog catalog,
      String reportingCurrency,
      Problems problems) {
    BiConsumer<Position, String> faults = (position, fault) -> problems.add(fault);
    FactorUsage usage = new FactorUsage(catalog, reportingCurrency, faults);
    usage.declare(portfolio, asOf, name -> true, faults);
    return usage;
  }

  /**
   * Gives the faults that are one position's own. Naming a series that has no history is one too.
   */
  public static void screen(
      Portfolio portfolio,
      LocalDate asOf,
      FactorCatalog catalog,
      String reportingCurrency,
      Predicate<String> hasHistory,
      BiConsumer<Position, String> faults) {
    new FactorUsage(catalog, reportingCurrency, (position, conflict) -> {})
        .declare(portfolio, asOf, hasHistory, faults);
  }

  private void declare(
      Portfolio portfolio,
      LocalDate asOf,
      Predicate<String> hasHistory,
      BiConsumer<Position, String> faults) {
    for (Position position : portfolio.positions()) {
      position.declare(asOf, new PositionNeeds(position, hasHistory, faults));
    }
  }

  /** In the order of their names. */
  public List<Factor> factors() {
    return List.copyOf(used.values());
  }

  /**
   * Odd choices of curves, each with the first position that makes it, and rows that may be
   * misnamed.
   */
  public List<Finding> findings() {
    return Stream.concat(
            findings.stream(),
            used.keySet().stream()
                .filter(name -> catalog.find(name).isEmpty())
                .flatMap(name -> missedRow(name).stream()))
        .toList();
  }

  /**
   * A row that misses its series by a suffix, as VOD.L does VOD, takes its scale and currency with
   * it.
   */
  private Optional<Finding> missedRow(String name) {
    return catalog
        .pricesNearlyNamed(name)
        .filter(row -> !used.containsKey(row))
        .findFirst()
        .map(
            row ->
                Finding.warning(
                    "no_factor_row",
                    name,
                    null,
                    name
                        + " has no row in the factors table, so it is taken unscaled in its position's currency. If the row "
                        + row
                        + " is meant for it, spell the two alike."));
  }

  public Position firstUserOf(String factor) {
    return Objects.requireNonNull(firstUsers.get(factor), factor);
  }

  /** Checks one position's needs against the catalog. */
  private final class PositionNeeds implements MarketNeeds {
    private final Position position;
    private final Predicate<String> hasHistory;
    private final BiConsumer<Position, String> faults;

    PositionNeeds(
        Position position, Predicate<String> hasHistory, BiConsumer<Position, String> faults) {
      this.position = position;
      this.hasHistory = hasHistory;
      this.faults = faults;
    }

    @Override
    public void price(String name) {
      checkHistory(name);
      Denomination currency = position.currency();
      FactorType type =
          position.instrument() instanceof Spot spot ? spot.kind() : FactorType.EQUITY;
      Optional<String> twin =
          catalog.find(name).isPresent() ? Optional.empty() : catalog.nameInOtherCase(name);
      if (twin.isPresent()) {
        fault(
            Words.quoted(name)
                + " differs only in letter case from the factor "
                + Words.quoted(twin.get())
                + ". Spell the two alike, or give each its own row.");
        return;
      }
      Factor described = catalog.find(name).orElseGet(() -> Factor.price(name, type, currency));
      Denomination quoted = described.currency();
      if (quoted != null) {
        checkQuote(described, quoted);
      } else if (!currency.isWhole() && described.scale() != 1) {
        fault(
            name
                + " would be scaled twice: by its scale, and as "
                + currency
                + ". Give it the currency "
                + currency.code()
                + " in the factors table.");
      }
      Factor factor = quoted == null ? described.quotedIn(currency) : described;
      Factor earlier = used.get(name);
      if (earlier != null
          && earlier.currency() != null
          && !earlier.currency().equals(factor.currency())) {
        fault(
            name
                + " is taken as a price in "
                + currency
                + " here, and in "
                + earlier.currency()
                + " by trade "
                + firstUserOf(name).tradeId()
                + ". Correct one of the two currencies.");
      } else {
        use(factor);
        used.put(name, factor);
      }
    }

    private void checkQuote(Factor factor, Denomination quoted) {
      Denomination currency = position.currency();
      if (!quoted.code().equals(currency.code())) {
        fault(
            "its currency is "
                + currency
                + ", but "
                + factor.name()
                + " is quoted in "
                + quoted
                + ". Correct one of the two.");
      } else if (!currency.isWhole() && quoted.isWhole() && factor.scale() == 1) {
        fault(
            "its currency is "
                + currency
                + ", but "
                + factor.name()
                + " is quoted in whole "
                + quoted
                + ". Correct one of the two.");
      }
    }

    @Override
    public void volatility(Volatility volatility, boolean isNormal) {
      if (volatility instanceof Volatility.Quoted quoted) {
        String name = quoted.factor();
        Optional<String> fault = volatilities.faultOf(position, name, isNormal);
        fault.ifPresent(this::fault);
        if (fault.isEmpty()) {
          volatilities
              .conflictOf(position, name, isNormal)
              .ifPresent(text -> conflicts.accept(position, position.where() + ": " + text));
          if (!catalog.surfaces().contains(name)) {
            checkHistory(name);
          }
          catalog.volatilities(name).forEach(one -> use(isNormal ? one.asNormalVolatility() : one));
        }
      }
    }

    @Override
    public void discounting(Discounting discounting) {
      if (soundDiscountings.contains(discounting)) {
        return;
      }
      boolean linked = links(discounting.currency());
      boolean discounts = curve(discounting.curve()) && canDiscount(discounting.curve());
      boolean spreads = discounting.spread() == null || curve(discounting.spread());
      if (linked && discounts && spreads) {
        soundDiscountings.add(discounting);
        warnIfOdd(discounting);
      }
    }

    private boolean curve(String name) {
      List<Factor> pillars = catalog.pillars(name);
      if (pillars.isEmpty()) {
        fault(
            "there is no curve "
                + Words.quoted(name)
                + "."
                + Words.suggestion(name, catalog.curves())
                + " A curve needs a row for each pillar in the factors table, with its curve and tenor.");
      }
      pillars.forEach(this::use);
      return !pillars.isEmpty();
    }

    private boolean canDiscount(String curve) {
      Optional<Factor> spread =
          catalog.pillars(curve).stream()
              .filter(pillar -> pillar.type() != FactorType.RATE)
              .findFirst();
      spread.ifPresent(
          pillar ->
              fault(
                  "curve "
                      + curve
                      + " is a spread ("
                      + pillar.name()
                      + "), which cannot discount or project on its own. Name a curve of rates; a bond or an frn may add this one in its spread column."));
      return spread.isEmpty();
    }

    private void warnIfOdd(Discounting discounting) {
      if (discounting.curve().equals(discounting.spread())) {
        warn(
            "its spread is its own discount curve, "
                + discounting.curve()
                + ", which so counts twice.");
      }
      Stream.concat(Stream.of(discounting.curve()), Stream.ofNullable(discounting.spread()))
          .flatMap(curve -> catalog.pillars(curve).stream())
          .filter(
              pillar ->
                  pillar.currency() != null
                      && !pillar.currency().code().equals(discounting.currency()))
          .findFirst()
          .ifPresent(
              pillar ->
                  warn(
                      discounting.currency()
                          + " is discounted with "
                          + pillar.name()
                          + ", which is in "
                          + pillar.currency()
                          + "."));
    }

    private void warn(String text) {
      findings.add(
          Finding.warning(
              "odd_curve",
              position.tradeId(),
              null,
              position.where() + ": " + text + " Check this trade, and any like it."));
    }

    @Override
    public void currency(String code) {
      links(code);
    }

    @Override
    public void exchangeRate(String code) {
      links(code);
    }

    private boolean links(String code) {
      if (linkedCurrencies.contains(code)) {
        return true;
      }
      Optional<List<FactorCatalog.Link>> chain = catalog.chain(code, reportingCurrency);
      if (chain.isEmpty()) {
        fault(
            "no exchange rate leads from "
                + code
                + " to the reporting currency "
                + reportingCurrency
                + ". Add one to the factors table, of type \"fx\" with its base and currency, or change the currency setting.");
        return false;
      }
      chain.get().forEach(link -> use(link.rate()));
      linkedCurrencies.add(code);
      return true;
    }

    private void checkHistory(String name) {
      if (!hasHistory.test(name)) {
        fault("it needs " + Words.quoted(name) + ", which is not in the market history.");
      }
    }

    private void use(Factor factor) {
      used.putIfAbsent(factor.name(), factor);
      firstUsers.putIfAbsent(factor.name(), position);
    }

    private void fault(String text) {
      faults.accept(position, position.where() + ": " + text);
    }
  }
}
