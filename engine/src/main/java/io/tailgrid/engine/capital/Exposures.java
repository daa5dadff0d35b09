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
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.DebtTerms;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.RateOption;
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
  private final StandardRules.Bands bands;
  private final boolean legsAtNotional;

  /** The currencies that are gold, such as XAU. */
  private final Set<String> gold;

  private final Map<String, Exposure.Debt> issues = new HashMap<>();

  private Exposures(
      ValuationPlan plan, String reporting, FactorCatalog catalog, StandardRules.Bands bands) {
    this.market = plan.market();
    this.reporting = reporting;
    this.values = plan.claimValues();
    this.catalog = catalog;
    this.bands = bands;
    this.legsAtNotional = bands.legsAtNotional();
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
    Exposures splitter = new Exposures(plan, reporting, catalog, rules.bands());
    Problems problems = new Problems();
    List<List<Exposure>> all = new ArrayList<>();
    double[] worth = plan.tradeValues();
    for (Position position : plan.portfolio().positions()) {
      Parts parts =
          splitter
          .new Parts(
              position,
              issuers.apply(position),
              position.currency().code(),
              worth[all.size()],
              new ArrayList<>());
      if (position.isLiveOn(plan.market().asOf())) {
        problems.passes(parts::split);
      }
      all.add(parts.found);
    }
    problems.throwIfAny();
    return all;
  }

  /** Those of one position, or of one of its claims. */
  private final class Parts {
    private final Position position;
    private final Issuer issuer;
    private final double value;
    private final String currency;
    private final List<Exposure> found;

    Parts(Position position, Issuer issuer, String currency, double value, List<Exposure> found) {
      this.position = position;
      this.issuer = issuer;
      this.value = value;
      this.currency = currency;
      this.found = found;
    }

    void split() {
      Instrument instrument = position.instrument();
      Optional<DebtTerms> debt = instrument.debtOn(market.asOf());
      if (debt.isPresent()) {
        security(debt.get());
      } else if (instrument instanceof Spot spot) {
        held(spot.underlying(), Optional.of(spot.kind()), value, false);
      } else if (instrument instanceof Swap swap) {
        swap(swap);
      } else {
        position.decompose(
            market.asOf(),
            (claim, amount) ->
                new Parts(position, issuer, claim.currency(), amount * values.value(claim), found)
                    .claim(claim, amount));
      }
    }

    private void claim(Claim claim, double amount) {
      if (claim instanceof Claim.Money) {
        inCurrency(currency, value);
      } else if (claim instanceof Claim.Asset asset) {
        held(
            asset.factor(),
            Optional.empty(),
            amount * rate(currency) * market.level(market.indexOf(asset.factor())),
            false);
      } else if (claim instanceof Claim.Payment || claim instanceof Claim.Grown) {
        legs(claim, amount);
      } else if (claim instanceof Claim.Priced priced
          && priced.formula() instanceof RateOption option) {
        found.addAll(
            new RateExposures(bands, market.asOf(), currency)
                .of(option, values.today(currency), amount * rate(currency)));
        inCurrency(currency, value);
      } else {
        option(values.greeks(claim), amount);
      }
    }

    private void security(DebtTerms bond) {
      if (issuer.category() == null) {
        throw fault(
            "issuer_category is missing, and a bond's specific risk depends on it. Set it to government, qualifying or other.");
      }
      String name = issuer.issue() == null ? "trade " + position.tradeId() : issuer.issue();
      double coupon = bond.coupon();
      Exposure.Issue issue =
          new Exposure.Issue(name, issuer.category(), issuer.rating(), bond.maturity());
      Exposure.Debt terms = new Exposure.Debt(currency, bond.repricing(), coupon, issue, 0);
      if (!issues.computeIfAbsent(name, first -> terms).equals(terms)) {
        throw fault(
            "issue "
                + Words.quoted(name)
                + " has another currency, maturity, coupon, issuer_category or rating in an earlier trade. Give each bond its own issue.");
      }
      found.add(new Exposure.Debt(currency, bond.repricing(), coupon, issue, value));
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
      DebtTerms floating = swap.note().debtOn(market.asOf()).orElseThrow();
      found.add(
          new Exposure.Debt(
              currency,
              floating.maturity(),
              swap.fixedLeg().paidCoupon(),
              null,
              legsAtNotional ? notional : fixed[0]));
      found.add(
          new Exposure.Debt(
              currency,
              floating.repricing(),
              floating.coupon(),
              null,
              legsAtNotional ? -notional : value - fixed[0]));
      inCurrency(currency, value);
    }

    /**
     * A payment is one leg without a coupon. One that grows is worth its value where the growth
     * starts, which for an FRA is its end.
     */
    private void legs(Claim payment, double amount) {
      LocalDate date =
          payment instanceof Claim.Grown grown ? grown.from() : ((Claim.Payment) payment).date();
      double size = legsAtNotional ? amount * rate(currency) : value;
      found.add(new Exposure.Debt(currency, date, 0, null, size));
      inCurrency(currency, size);
    }

    /** The value and the vega go with the first underlying. */
    private void option(ClaimValues.Greeks greeks, double amount) {
      if (greeks.slopes().isEmpty()) {
        found.addAll(new RateExposures(bands, market.asOf(), currency).of(greeks, amount));
        inCurrency(currency, value);
      }
      Parts payer = this;
      double vega = amount * greeks.vega();
      for (ClaimValues.Slope slope : greeks.slopes()) {
        double delta = amount * slope.delta();
        Bucket bucket =
            slope.underlying() instanceof Underlying.Price price
                ? payer.held(price.factor(), Optional.empty(), delta, true)
                : payer.pair(((Underlying.ForeignCurrency) slope.underlying()).code(), delta);
        found.add(
            new Exposure.Optionality(
                bucket.riskClass(), bucket.name(), amount * slope.gamma(), vega));
        payer = new Parts(position, issuer, currency, 0, found);
        vega = 0;
      }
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
