package io.tailgrid.engine.market;

import java.io.Serializable;
import java.time.Period;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A series of the market history, and what it means.
 *
 * @param scale multiplies each value on reading
 * @param currency what a price or an exchange rate is quoted in, or a curve's currency
 * @param base for an exchange rate, the currency of which it prices one unit; for a node of a
 *     surface, that of the rate that its moneyness is of
 * @param mean the expected one-day shock, where it is given and not estimated
 * @param horizonDays its own holding period, where it is not the run's
 * @param isNormalVolatility whether positions take it as a change a year, and not as a part of a
 *     price
 */
public record Factor(
    String name,
    FactorType type,
    ShockKind shock,
    double scale,
    @Nullable Denomination currency,
    @Nullable String base,
    @Nullable Pillar pillar,
    @Nullable Double mean,
    @Nullable Proxy proxy,
    Classification classification,
    @Nullable Double horizonDays,
    boolean isNormalVolatility)
    implements Serializable {

  /** Lends its shocks, times beta, where a factor has none of its own. */
  public record Proxy(String factor, double beta) implements Serializable {}

  /**
   * A point of a curve or of a volatility surface, which lies at the as-of date plus the tenor.
   *
   * @param moneyness only on a surface
   */
  public record Pillar(String curve, Period tenor, RateQuote quote, @Nullable Double moneyness)
      implements Serializable {
    private static final Pattern TENOR = Pattern.compile("(?i)(\\d{1,4})\\s*([DWMY])");

    public Pillar(String curve, Period tenor, RateQuote quote) {
      this(curve, tenor, quote, null);
    }

    /** Such as 7D, 2W, 3M or 10Y. */
    public static Optional<Period> parseTenor(String text) {
      Matcher tenor = TENOR.matcher(text);
      return tenor.matches()
          ? Optional.of(Period.parse("P" + tenor.group(1) + tenor.group(2)))
          : Optional.empty();
    }
  }

  /** Unscaled, with its mean estimated, the run's horizon and no proxy. */
  public static Factor plain(
      String name,
      FactorType type,
      ShockKind shock,
      @Nullable Denomination currency,
      @Nullable String base,
      @Nullable Pillar pillar) {
    return new Factor(
        name, type, shock, 1, currency, base, pillar, null, null, Classification.NONE, null, false);
  }

  /** A price with log shocks: what a series is when nothing more is said of it. */
  public static Factor price(String name, FactorType type, @Nullable Denomination currency) {
    return plain(name, type, ShockKind.LOG, currency, null, null);
  }

  public Factor quotedIn(Denomination denomination) {
    return new Factor(
        name,
        type,
        shock,
        scale,
        denomination,
        base,
        pillar,
        mean,
        proxy,
        classification,
        horizonDays,
        isNormalVolatility);
  }

  public Factor asNormalVolatility() {
    return new Factor(
        name,
        type,
        shock,
        scale,
        currency,
        base,
        pillar,
        mean,
        proxy,
        classification,
        horizonDays,
        true);
  }

  /** A pillar whose scaled par yields have been bootstrapped. */
  Factor asZeroRate() {
    Pillar par = Objects.requireNonNull(pillar);
    return new Factor(
        name,
        type,
        shock,
        1,
        currency,
        base,
        new Pillar(par.curve(), par.tenor(), RateQuote.CONTINUOUS),
        mean,
        proxy,
        classification,
        horizonDays,
        isNormalVolatility);
  }

  /** A value of the history as the engine uses it: scaled, and in whole units of its currency. */
  public double levelOf(double value) {
    return value * scale * (currency == null ? 1 : currency.unit());
  }

  public RateQuote quote() {
    return pillar == null ? RateQuote.CONTINUOUS : pillar.quote();
  }
}
