package io.tailgrid.jobs.synthetic;

import io.tailgrid.engine.market.FactorType;
import io.tailgrid.jobs.config.GenerateSettings;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Random trades of every type on a synthetic market, in the mix of an options-heavy trading book.
 */
public final class SyntheticBank {
  private final GenerateSettings settings;
  private final SyntheticMarket market;
  private final Random random;
  private final List<SyntheticSeries> shares;
  private final List<SyntheticSeries> commodities;
  private final List<SyntheticSeries> volatilities;
  private final Map<String, Double> dollars;
  private final List<Desk> desks =
      List.of(
          new Desk("Equities/Options", 37, this::option),
          new Desk("Equities/Cash", 27, this::share),
          new Desk("Rates/Bonds", 15, this::bond),
          new Desk("Rates/Swaps", 10, this::swap),
          new Desk("FX/Forwards", 5, this::fxForward),
          new Desk("FX/Options", 3, this::fxOption),
          new Desk("Commodities/Spot", 1, trade -> commodity(trade, "commodity")),
          new Desk("Commodities/Futures", 1, trade -> commodity(trade, "future")),
          new Desk("FX/Cash", 1, this::cash));

  /** The columns of the positions table. */
  private enum Column {
    TRADE_ID,
    BOOK,
    TYPE,
    QUANTITY,
    CURRENCY,
    UNDERLYING,
    MULTIPLIER,
    STRIKE,
    MATURITY,
    PUT_CALL,
    VOL,
    DIVIDEND_YIELD,
    COUPON,
    FREQUENCY,
    FLOAT_FREQUENCY,
    FIXING,
    SPREAD,
    ISSUER_CATEGORY,
    RATING
  }

  /** A desk, its percentage of all trades, and how it fills in one. */
  private record Desk(String name, int percent, Consumer<Line> terms) {}

  /** A line of the table. No cell needs quotes. */
  private static final class Line {
    private final String[] cells = new String[Column.values().length];

    Line() {
      Arrays.fill(cells, "");
    }

    @SuppressWarnings("EnumOrdinal") // The order of the constants is that of the columns.
    Line set(Column column, String text) {
      cells[column.ordinal()] = text;
      return this;
    }

    /** To four significant digits. */
    Line set(Column column, double value) {
      return set(
          column,
          new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString());
    }
  }

  public SyntheticBank(GenerateSettings settings, SyntheticMarket market) {
    this.settings = settings;
    this.market = market;
    this.random = new Random(~settings.seed());
    this.shares = market.ofType(FactorType.EQUITY);
    this.commodities = market.ofType(FactorType.COMMODITY);
    this.volatilities = market.ofType(FactorType.VOL);
    this.dollars =
        SyntheticMarket.CURRENCIES.stream()
            .collect(Collectors.toMap(code -> code, market::dollars));
  }

  /** As CSV, a line at a time, so that its size is bound only by the disk. */
  public void writeTo(Writer out) throws IOException {
    out.write(
        Arrays.stream(Column.values())
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(",", "", "\n")));
    List<Desk> byPercent =
        desks.stream().flatMap(desk -> Collections.nCopies(desk.percent(), desk).stream()).toList();
    for (int number = 0; number < settings.trades(); number++) {
      // Each desk has a trade before any has two, so that a small bank has every type.
      Desk desk = number < desks.size() ? desks.get(number) : pick(byPercent);
      Line line =
          new Line()
              .set(Column.TRADE_ID, String.format(Locale.ROOT, "SYN%06d", number + 1))
              .set(Column.BOOK, bookOf(desk));
      desk.terms().accept(line);
      out.write(String.join(",", line.cells) + "\n");
    }
  }

  /**
   * Books are dealt out to the desks in turn; while there are fewer books than desks, they share.
   */
  private String bookOf(Desk desk) {
    int place = desks.indexOf(desk);
    if (settings.books() <= desks.size()) {
      return desks.get(place % settings.books()).name();
    }
    int own = (settings.books() - place + desks.size() - 1) / desks.size();
    return String.format(Locale.ROOT, "%s/Book %02d", desk.name(), 1 + random.nextInt(own));
  }

  private void cash(Line line) {
    start(line, "cash", pick(SyntheticMarket.CURRENCIES), 2e6, 1);
  }

  private void share(Line line) {
    SyntheticSeries share = pick(shares);
    start(line, "equity", share.currency(), 5e5, share.last()).set(Column.UNDERLYING, share.name());
  }

  private void commodity(Line line, String type) {
    SyntheticSeries commodity = pick(commodities);
    start(line, type, commodity.currency(), 2e6, commodity.last())
        .set(Column.UNDERLYING, commodity.name());
  }

  private void option(Line line) {
    int place = random.nextInt(shares.size());
    SyntheticSeries share = shares.get(place);
    start(line, "option", share.currency(), 1e6, 100 * share.last())
        .set(Column.UNDERLYING, share.name())
        .set(Column.MULTIPLIER, "100")
        .set(Column.VOL, volatilities.get(place % volatilities.size()).name())
        .set(Column.DIVIDEND_YIELD, 0.01 * (place % 4));
    optionTerms(line, share.last(), 0.2);
  }

  private void fxForward(Line line) {
    line.set(Column.STRIKE, around(foreign(line, "fx_forward"), 0.03))
        .set(Column.MATURITY, maturity(730));
  }

  private void fxOption(Line line) {
    optionTerms(line, foreign(line, "fx_option"), 0.06);
    line.set(Column.VOL, around(0.09, 0.3));
  }

  /** Starts a trade in a foreign currency against dollars, and returns its spot. */
  private double foreign(Line line, String type) {
    String bought = pick(SyntheticMarket.CURRENCIES.subList(1, SyntheticMarket.CURRENCIES.size()));
    start(line, type, "USD", 3e6, dollarsOf(bought)).set(Column.UNDERLYING, bought);
    return dollarsOf(bought);
  }

  private void optionTerms(Line line, double spot, double spread) {
    line.set(Column.STRIKE, around(spot, spread))
        .set(Column.MATURITY, maturity(730))
        .set(Column.PUT_CALL, random.nextBoolean() ? "call" : "put");
  }

  private void bond(Line line) {
    String currency = fixedLeg(line, "bond");
    if (currency.equals("USD") && random.nextBoolean()) {
      line.set(Column.SPREAD, SyntheticMarket.SPREAD_CURVE)
          .set(Column.ISSUER_CATEGORY, "qualifying")
          .set(Column.RATING, "BBB");
    } else {
      line.set(Column.ISSUER_CATEGORY, "government").set(Column.RATING, "AA");
    }
  }

  private void swap(Line line) {
    fixedLeg(line, "swap");
    line.set(Column.FLOAT_FREQUENCY, "4").set(Column.FIXING, around(0.03, 0.3));
  }

  private String fixedLeg(Line line, String type) {
    String currency = random.nextInt(3) < 2 ? "USD" : "EUR";
    start(line, type, currency, 3e6, 1)
        .set(Column.MATURITY, maturity(30 * 365))
        .set(Column.COUPON, 0.00125 * (12 + random.nextInt(30)))
        .set(Column.FREQUENCY, currency.equals("USD") ? "2" : "1");
    return currency;
  }

  /** A position of about so many dollars, more often long than short. */
  private Line start(Line line, String type, String currency, double size, double unitPrice) {
    double units = Math.ceil(around(size, 0.9) / dollarsOf(currency) / unitPrice);
    return line.set(Column.TYPE, type)
        .set(Column.CURRENCY, currency)
        .set(Column.QUANTITY, random.nextInt(5) < 3 ? units : -units);
  }

  private double dollarsOf(String currency) {
    return Objects.requireNonNull(dollars.get(currency));
  }

  private String maturity(int mostDays) {
    return market
        .dates()
        .get(market.dates().size() - 1)
        .plusDays(7 + random.nextInt(mostDays - 7))
        .toString();
  }

  private double around(double centre, double spread) {
    return centre * (1 + spread * (2 * random.nextDouble() - 1));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
