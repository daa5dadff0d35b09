package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.formula.Tape;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Terms;
import io.tailgrid.engine.portfolio.Claim;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Claims in one currency that are priced by their own formulas. */
final class FormulaPricer implements Pricer {
  private final Market market;
  private final MarketLookup lookup;
  private final List<Claim.Priced> claims;
  private final FormulaUnits units;
  private final double fx;

  FormulaPricer(Market market, MarketLookup lookup, String currency, List<Claim.Priced> claims) {
    this.market = market;
    this.lookup = lookup;
    this.claims = claims;
    Tape.Compiler compiler = new Tape.Compiler();
    Map<Input, Integer> places = new LinkedHashMap<>();
    List<FormulaUnits.Unit> compiled = new ArrayList<>();
    Problems problems = new Problems();
    for (Claim.Priced claim : claims) {
      problems.passes(
          () -> {
            MarketQuotes quotes =
                new MarketQuotes(market, lookup, currency, MarketQuotes.Mode.SCENARIOS);
            Tape tape = compiler.compile(claim.formula().value(quotes));
            // By the very steps that scenarios take, so that one without shocks has no P&L.
            double price =
                tape.run(
                        KernelChoice.SCALAR.load(),
                        quotes.inputs().stream()
                            .map(input -> new double[] {lookup.today(input)})
                            .toArray(double[][]::new),
                        new double[tape.rows()][1])[0];
            compiled.add(
                new FormulaUnits.Unit(
                    tape,
                    quotes.inputs().stream()
                        .mapToInt(input -> places.computeIfAbsent(input, added -> places.size()))
                        .toArray(),
                    price));
          });
    }
    problems.throwIfAny();
    this.units =
        new FormulaUnits(lookup.conversion(currency), List.copyOf(places.keySet()), compiled);
    this.fx = units.conversion().rate(market);
  }

  @Override
  public double value(int claim) {
    return units.units().get(claim).price() * fx;
  }

  /** Its arguments are the formula's inputs, and last the logarithm of the exchange rate. */
  @Override
  public Expansion expand(int claim) {
    Derivatives found = Derivatives.of(claims.get(claim), market, lookup);
    int size = found.inputs().size();
    double[] first =
        IntStream.rangeClosed(0, size)
            .mapToDouble(i -> i == size ? value(claim) : fx * found.jet().first()[i])
            .toArray();
    double[][] second = new double[size + 1][size + 1];
    for (int i = 0; i <= size; i++) {
      for (int j = 0; j <= size; j++) {
        second[i][j] =
            Math.max(i, j) == size ? first[Math.min(i, j)] : fx * found.jet().second()[i][j];
      }
    }
    return new Expansion(
        Stream.concat(
                found.inputs().stream().map(input -> input.response(market)),
                Stream.of(units.conversion().logResponse(market)))
            .toList(),
        first,
        second);
  }

  @Override
  public double fixedVega(int claim) {
    return fx
        * Derivatives.of(claims.get(claim), market, lookup)
            .along(input -> input instanceof Input.FixedShift ? 1 : 0);
  }

  @Override
  public void addUnits(int claim, Terms terms) {
    terms.add(claim, 1);
  }

  @Override
  public Units units() {
    return units;
  }
}
