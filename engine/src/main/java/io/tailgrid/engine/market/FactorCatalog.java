package io.tailgrid.engine.market;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Described factors, found by name, by curve, or by the currencies they link. */
public final class FactorCatalog implements Serializable {
  private final Map<String, Factor> byName = new TreeMap<>();
  private final Map<String, List<Factor>> byCurve = new TreeMap<>();
  private final Map<String, List<Factor>> bySurface = new TreeMap<>();
  private final Map<String, String> namesInLowerCase = new HashMap<>();
  private final List<Factor> exchangeRates = new ArrayList<>();

  /** The factors must have different names. */
  public FactorCatalog(Collection<Factor> factors) {
    factors.forEach(factor -> byName.put(factor.name(), factor));
    for (Factor factor : byName.values()) {
      namesInLowerCase.putIfAbsent(factor.name().toLowerCase(Locale.ROOT), factor.name());
      if (factor.pillar() != null) {
        (factor.type() == FactorType.VOL ? bySurface : byCurve)
            .computeIfAbsent(factor.pillar().curve(), curve -> new ArrayList<>())
            .add(factor);
      }
      if (factor.type() == FactorType.FX) {
        exchangeRates.add(factor);
      }
    }
  }

  /** A step of a conversion: multiply by the rate, or divide by it if it is inverted. */
  public record Link(Factor rate, boolean inverted) {}

  public Optional<Factor> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public Optional<String> nameInOtherCase(String name) {
    return Optional.ofNullable(namesInLowerCase.get(name.toLowerCase(Locale.ROOT)));
  }

  /** Its row; without one, it is a price with log shocks. */
  public Factor describe(String name) {
    return find(name).orElseGet(() -> Factor.price(name, FactorType.EQUITY, null));
  }

  /**
   * The other factors whose history the given ones need: their proxies, those proxies' own, and the
   * rest of any par curve among them all.
   */
  public List<Factor> lendersTo(List<Factor> borrowers) {
    Map<String, Factor> found = new TreeMap<>();
    borrowers.forEach(factor -> found.put(factor.name(), factor));
    Queue<Factor> open = new ArrayDeque<>(borrowers);
    while (!open.isEmpty()) {
      Factor borrower = open.remove();
      List<Factor> needed = new ArrayList<>();
      if (borrower.proxy() != null) {
        needed.add(describe(borrower.proxy().factor()));
      }
      if (borrower.quote() == RateQuote.PAR) {
        needed.addAll(pillars(Objects.requireNonNull(borrower.pillar()).curve()));
      }
      needed.stream()
          .filter(factor -> found.putIfAbsent(factor.name(), factor) == null)
          .forEach(open::add);
    }
    borrowers.forEach(factor -> found.remove(factor.name()));
    return List.copyOf(found.values());
  }

  /** The rows of prices whose names differ from the given one by a suffix. */
  public Stream<String> pricesNearlyNamed(String name) {
    return byName.values().stream()
        .filter(row -> row.type() == FactorType.EQUITY || row.type() == FactorType.COMMODITY)
        .map(Factor::name)
        .filter(row -> extendsName(row, name) || extendsName(name, row));
  }

  private static boolean extendsName(String longer, String shorter) {
    return longer.length() > shorter.length()
        && longer.startsWith(shorter)
        && !Character.isLetterOrDigit(longer.charAt(shorter.length()));
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  public Set<String> curves() {
    return Collections.unmodifiableSet(byCurve.keySet());
  }

  /** Empty if there is no such curve. */
  public List<Factor> pillars(String curve) {
    return Collections.unmodifiableList(byCurve.getOrDefault(curve, List.of()));
  }

  public Set<String> surfaces() {
    return Collections.unmodifiableSet(bySurface.keySet());
  }

  /** Empty if there is no such surface. */
  public List<Factor> nodes(String surface) {
    return Collections.unmodifiableList(bySurface.getOrDefault(surface, List.of()));
  }

  /** The nodes of the surface of that name, or else the factor; empty if there is neither. */
  public List<Factor> volatilities(String name) {
    return bySurface.containsKey(name) ? nodes(name) : find(name).stream().toList();
  }

  /** The shortest chain of pairs between two currencies; among equals, the first by factor name. */
  public Optional<List<Link>> chain(String from, String to) {
    Map<String, List<Link>> reached = new HashMap<>(Map.of(from, List.of()));
    Queue<String> frontier = new ArrayDeque<>(List.of(from));
    while (!frontier.isEmpty() && !reached.containsKey(to)) {
      String here = frontier.remove();
      for (Factor rate : exchangeRates) {
        String base = Objects.requireNonNull(rate.base());
        String quoted = Objects.requireNonNull(rate.currency()).code();
        boolean inverted = quoted.equals(here);
        String next = inverted ? base : quoted;
        if ((inverted || base.equals(here)) && !reached.containsKey(next)) {
          List<Link> chain = new ArrayList<>(Objects.requireNonNull(reached.get(here)));
          chain.add(new Link(rate, inverted));
          reached.put(next, chain);
          frontier.add(next);
        }
      }
    }
    return Optional.ofNullable(reached.get(to));
  }
}
