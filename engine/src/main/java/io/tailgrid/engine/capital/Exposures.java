package io.tailgrid.engine.capital;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Classification;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.Cash;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.FxForward;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Spot;
import io.tailgrid.engine.portfolio.Swap;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.valuation.ClaimValues;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Splits positions into what the standardised charge is levied on. */
public final class Exposures {
  private final Market market;
  private final String reporting;
  private final ClaimValues values;
  private final FactorCatalog catalog;
  private final boolean legsAtNotional;

  /** The currencies that are gold, such as XAU. */
  private final Set<String> gold;

  private final Map<String, Exposure.Debt> issues = new HashMap<>();

  private Exposures(
      ValuationPlan plan, String reporting, FactorCatalog catalog, boolean legsAtNotional) {
    this.market = plan.market();
    this.reporting = reporting;
    this.values = plan.claimValues();
    this.catalog = catalog;
    this.legsAtNotional = legsAtNotional;
    this.gold =
        catalog.names().stream()
            .map(catalog::describe)
            .filter(row -> row.type() == FactorType.FX && row.classification().isGold())
            .map(row -> Objects.requireNonNull(row.base()))
            .collect(Collectors.toSet());
  }

  /**
   * By trade. The catalog is the factors table. A position that cannot be classified is an error.
   */
  public static List<List<Exposure>> of(
      ValuationPlan plan,
      String reporting,
      FactorCatalog catalog,
      Function<Position, Issuer> issuers,
      StandardRules rules) {
    Exposures splitter = new Exposures(plan, reporting, catalog, rules.bands().legsAtNotional());
    Problems problems = new Problems();
    List<List<Exposure>> all = new ArrayList<>();
    double[] worth = plan.tradeValues();
    for (Position position : plan.portfolio().positions()) {
      Parts parts = splitter.new Parts(position, issuers.apply(position), worth[all.size()]);
      if (position.isLiveOn(plan.market().asOf())) {
        problems.passes(parts::split);
      }
      all.add(parts.found);
    }
    problems.throwIfAny();
    return all;
  }

  /** Those of one position. */
  private final class Parts {
    private final Position position;
    private final Issuer issuer;
    private final double value;
    private final String currency;
    private final List<Exposure> found = new ArrayList<>();

    Parts(Position position, Issuer issuer, double value) {
      this.position = position;
      this.issuer = issuer;
      this.value = value;
      this.currency = position.currency().code();
    }

    void split() {
      Instrument instrument = position.instrument();
      if (instrument instanceof Cash) {
        inCurrency(currency, value);
      } else if (instrument instanceof Spot spot) {
        held(spot.underlying(), Optional.of(spot.kind()), value, false);
      } else if (instrument instanceof Future future) {
        held(
            future.underlying(),
            Optional.empty(),
            position.quantity()
                * rate(currency)
                * market.level(market.indexOf(future.underlying())),
            false);
      } else if (instrument instanceof Bond bond) {
        bond(bond);
      } else if (instrument instanceof Swap swap) {
        swap(swap);
      } else if (instrument instanceof FxForward forward) {
        position.decompose(
            market.asOf(), (claim, amount) -> forwardLeg(claim, amount, forward.maturity()));
      } else if (instrument instanceof Option) {
        position.decompose(
            market.asOf(), (claim, amount) -> option((Claim.European) claim, amount));
      } else {
        throw fault(
            "the standardised charge has no rule for the type "
                + instrument.type()
                + ". Use another approach for it.");
      }
    }

    private void bond(Bond bond) {
      if (issuer.category() == null) {
        throw fault(
            "issuer_category is missing, and a bond's specific risk depends on it. Set it to government, qualifying or other.");
      }
      String name = issuer.issue() == null ? "trade " + position.tradeId() : issuer.issue();
      double coupon = bond.frequency() == 0 ? 0 : bond.coupon();
      Exposure.Issue issue = new Exposure.Issue(name, issuer.category(), issuer.rating());
      Exposure.Debt terms = new Exposure.Debt(currency, bond.maturity(), coupon, issue, 0);
      if (!issues.computeIfAbsent(name, first -> terms).equals(terms)) {
        throw fault(
            "issue "
                + Words.quoted(name)
                + " has another currency, maturity, coupon, issuer_category or rating in an earlier trade. Give each bond its own issue.");
      }
      found.add(new Exposure.Debt(currency, bond.maturity(), coupon, issue, value));
      inCurrency(currency, value);
    }

    private void swap(Swap swap) {
      double[] fixed = {0};
      swap.fixedLeg()
          .decompose(
              position.currency(),
              market.asOf(),
              (claim, amount) -> fixed[0] += position.quantity() * amount * values.value(claim));
      double notional = position.quantity() * position.currency().unit() * rate(currency);
      double coupon = swap.fixedLeg().frequency() == 0 ? 0 : swap.fixedLeg().coupon();
      found.add(
          new Exposure.Debt(
              currency,
              swap.fixedLeg().maturity(),
              coupon,
              null,
              legsAtNotional ? notional : fixed[0]));
      found.add(
          new Exposure.Debt(
              currency,
              swap.nextReset(market.asOf()),
              swap.fixing(),
              null,
              legsAtNotional ? -notional : value - fixed[0]));
      inCurrency(currency, value);
    }

    private void forwardLeg(Claim payment, double amount, LocalDate date) {
      double size = amount * (legsAtNotional ? rate(payment.currency()) : values.value(payment));
      found.add(new Exposure.Debt(payment.currency(), date, 0, null, size));
      inCurrency(payment.currency(), size);
    }

    private void option(Claim.European option, double amount) {
      ClaimValues.Greeks greeks = values.greeks(option);
      double delta = amount * greeks.delta();
      Bucket bucket =
          option.underlying() instanceof Underlying.Price price
              ? held(price.factor(), Optional.empty(), delta, true)
              : pair(((Underlying.ForeignCurrency) option.underlying()).code(), delta);
      found.add(
          new Exposure.Optionality(
              bucket.riskClass(), bucket.name(), amount * greeks.gamma(), amount * greeks.vega()));
    }

    /**
     * An amount of what a factor prices. Only a position that is held outright can say what that
     * is.
     */
    private Bucket held(String name, Optional<FactorType> implied, double amount, boolean isDelta) {
      Optional<Factor> row = catalog.find(name);
      FactorType type =
          row.map(Factor::type)
              .or(() -> implied)
              .orElseThrow(
                  () ->
                      fault(
                          "the class of "
                              + Words.quoted(name)
                              + " is unknown. Give it a row in the factors table, with its type."));
      Classification given = row.map(Factor::classification).orElse(Classification.NONE);
      if (given.riskClass() != null
          && !given.isGold()
          && !Words.label(given.riskClass()).equals(Words.label(type))) {
        throw fault(
            name
                + " has the risk_class "
                + Words.label(given.riskClass())
                + " and the type "
                + Words.label(type)
                + ", and the standardised charge has no rule for that. Give the position as what it is, such as a bond, or use another approach for it.");
      }
      if (type == FactorType.FX) {
        return pair(Objects.requireNonNull(row.orElseThrow().base()), amount);
      } else if (given.isGold()) {
        // Gold is a currency of its own, and is paid for in the position's.
        found.add(new Exposure.Gold(amount));
        inCurrency(currency, value - amount);
        return new Bucket(RiskClass.FX, "gold");
      }
      inCurrency(currency, value);
      if (type == FactorType.COMMODITY) {
        found.add(new Exposure.Commodity(name, isDelta, amount));
        return new Bucket(RiskClass.COMMODITY, name);
      } else if (type == FactorType.EQUITY) {
        String nation = Objects.requireNonNullElse(issuer.market(), currency);
        found.add(
            new Exposure.Share(
                nation,
                Objects.requireNonNullElse(issuer.issue(), name),
                given.isIndex(),
                position.instrument() instanceof Future,
                amount));
        return new Bucket(RiskClass.EQUITY, nation);
      }
      throw fault(
          name
              + " is of the type "
              + Words.label(type)
              + ", and the standardised charge has no rule for a position in one. Use another approach for it.");
    }

    private Bucket pair(String bought, double amount) {
      inCurrency(bought, amount);
      inCurrency(currency, value - amount);
      return new Bucket(
          RiskClass.FX,
          gold.contains(bought)
              ? "gold"
              : Stream.of(bought, currency).sorted().collect(Collectors.joining("/")));
    }

    private void inCurrency(String code, double amount) {
      if (!code.equals(reporting) && amount != 0) {
        found.add(
            gold.contains(code) ? new Exposure.Gold(amount) : new Exposure.Currency(code, amount));
      }
    }

    private double rate(String code) {
      return market.conversion(code).rate(market);
    }

    private BadInputException fault(String text) {
      return new BadInputException(position.where() + ": " + text);
    }
  }

  /** The underlying within which options' gammas and vegas net. */
  private record Bucket(RiskClass riskClass, String name) {}
}
