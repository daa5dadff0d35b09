package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;

/** What a position is written on, and the volatilities that it is priced with. */
public record Subjects(Set<String> prices, Set<String> currencies, Set<Volatility> volatilities)
    implements MarketNeeds {
  /** Nothing, once it has matured. */
  public static Subjects of(Position position, LocalDate asOf) {
    Subjects subjects =
        new Subjects(new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
    position.declare(asOf, subjects);
    return subjects;
  }

  @Override
  public void price(String factor) {
    prices.add(factor);
  }

  @Override
  public void volatility(Volatility volatility, boolean isNormal) {
    volatilities.add(volatility);
  }

  @Override
  public void discounting(Discounting discounting) {}

  @Override
  public void currency(String code) {}

  @Override
  public void exchangeRate(String code) {
    currencies.add(code);
  }

  /** Those of factors, and every node of any surface. */
  public Stream<Factor> volatilityFactors(FactorCatalog catalog) {
    return volatilities.stream()
        .flatMap(
            one ->
                one instanceof Volatility.Quoted quoted
                    ? catalog.volatilities(quoted.factor()).stream()
                    : Stream.empty());
  }
}
