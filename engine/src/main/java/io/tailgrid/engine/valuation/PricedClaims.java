package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.SparseMatrix;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Discounting;
import io.tailgrid.engine.portfolio.OptionFormula;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.Volatility;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Sorts claims into families, gives each family its pricer, and numbers the units of them all. */
final class PricedClaims {
  private final List<Claim> claims;

  /** Each in the form in which it is priced. */
  private final List<Claim> forms;

  private final Place[] places;
  private final List<Units> units = new ArrayList<>();
  private final Problems problems = new Problems();

  private int unitCount;

  /** A claim's pricer, its number there, and the number of that pricer's first unit. */
  private record Place(Pricer pricer, int claim, int firstUnit) {}

  /** The payments that one pricer takes. */
  private record Piece(Discounting discounting, int number) {}

  PricedClaims(List<Claim> claims, Market market) {
    this.claims = claims;
    this.places = new Place[claims.size()];

    MarketLookup lookup = new MarketLookup(market);
    this.forms = claims.stream().map(claim -> asPriced(claim, lookup)).toList();
    price(
        Claim.Money.class,
        Claim::currency,
        (currency, money) -> new MoneyPricer(market, lookup.conversion(currency)));
    price(
        Claim.Asset.class,
        Claim::currency,
        (currency, assets) -> new AssetPricer(market, currency, assets));
    price(
        Claim.European.class,
        Claim.European::discounting,
        (discounting, options) -> new OptionPricer(market, lookup, discounting, options));
    price(
        Claim.Payment.class,
        payment ->
            new Piece(
                payment.discounting(),
                lookup.piece(payment.discounting(), market.yearsTo(payment.date()))),
        (piece, payments) ->
            new PaymentPricer(
                market,
                lookup.conversion(piece.discounting().currency()),
                years -> lookup.discount(piece.discounting(), years),
                payments.stream()
                    .mapToDouble(payment -> market.yearsTo(payment.date()))
                    .toArray()));
    priceGrown(market, lookup);
    price(
        Claim.Priced.class,
        Claim::currency,
        (currency, priced) -> new FormulaPricer(market, lookup, currency, priced));
    problems.throwIfAny();
  }

  /**
   * The pricer of European options takes one volatility for a whole strip, so one on a surface
   * needs its formula.
   */
  static Claim asPriced(Claim claim, MarketLookup lookup) {
    return claim instanceof Claim.European option
            && option.terms().volatility() instanceof Volatility.Quoted quoted
            && lookup.surface(quoted.factor()).isPresent()
        ? new Claim.Priced(
            option.currency(),
            new OptionFormula(
                option.discounting(), option.underlying(), option.terms(), OptionStyle.PLAIN))
        : claim;
  }

  /**
   * Where their three dates keep their distances and their pieces of curve, the logarithm is a
   * quadratic in time, as a plain payment's is.
   */
  private void priceGrown(Market market, MarketLookup lookup) {
    record Family(
        Discounting discounting, Discounting forwards, double from, double to, int piece) {}
    price(
        Claim.Grown.class,
        grown ->
            new Family(
                grown.discounting(),
                grown.forwards(),
                Market.years(grown.date(), grown.from()),
                Market.years(grown.date(), grown.to()),
                lookup.piece(grown.discounting(), market.yearsTo(grown.date()))
                    + lookup.piece(grown.forwards(), market.yearsTo(grown.from()))
                    + lookup.piece(grown.forwards(), market.yearsTo(grown.to()))),
        (family, members) ->
            new PaymentPricer(
                market,
                lookup.conversion(family.discounting().currency()),
                years ->
                    lookup
                        .discount(family.discounting(), years)
                        .times(lookup.discount(family.forwards(), years + family.from()))
                        .over(lookup.discount(family.forwards(), years + family.to())),
                members.stream().mapToDouble(grown -> market.yearsTo(grown.date())).toArray()));
  }

  private <C extends Claim, K> void price(
      Class<C> kind, Function<C, K> familyOf, BiFunction<K, List<C>, Pricer> pricerOf) {
    Map<K, List<Integer>> families = new LinkedHashMap<>();
    for (int claim = 0; claim < claims.size(); claim++) {
      if (kind.isInstance(forms.get(claim))) {
        families
            .computeIfAbsent(
                familyOf.apply(kind.cast(forms.get(claim))), family -> new ArrayList<>())
            .add(claim);
      }
    }
    families.forEach(
        (family, members) ->
            problems
                .attempt(
                    () ->
                        pricerOf.apply(
                            family, members.stream().map(forms::get).map(kind::cast).toList()))
                .ifPresent(pricer -> add(pricer, members)));
  }

  private void add(Pricer pricer, List<Integer> members) {
    for (int i = 0; i < members.size(); i++) {
      places[members.get(i)] = new Place(pricer, i, unitCount);
    }
    units.add(pricer.units());
    unitCount += pricer.units().count();
  }

  List<Units> units() {
    return List.copyOf(units);
  }

  /** Today, in the reporting currency. */
  double[] values() {
    return Arrays.stream(places)
        .mapToDouble(place -> place.pricer().value(place.claim()))
        .toArray();
  }

  /** Claims by units. */
  SparseMatrix unitWeights() {
    return SparseMatrix.of(
        places.length,
        unitCount,
        (claim, terms) -> {
          Place place = places[claim];
          place
              .pricer()
              .addUnits(
                  place.claim(), (unit, weight) -> terms.add(place.firstUnit() + unit, weight));
        });
  }

  List<Claim> all() {
    return claims;
  }

  int count() {
    return places.length;
  }

  Expansion expand(int claim) {
    return places[claim].pricer().expand(places[claim].claim());
  }

  double[] fixedVegas() {
    return Arrays.stream(places)
        .mapToDouble(place -> place.pricer().fixedVega(place.claim()))
        .toArray();
  }
}
