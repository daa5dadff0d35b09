package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Plausibility;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.Cash;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.FxForward;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Spot;
import io.tailgrid.engine.portfolio.Swap;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.jobs.cell.Unit;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the terms of one position. */
final class InstrumentReader {
  /** Terms that would change a value, so that ignoring them would be wrong. */
  private static final List<String> RATE_TERMS =
      List.of("start", "day_count", "float_day_count", "projection_curve");

  static final List<String> COLUMNS =
      Stream.concat(
              RATE_TERMS.stream(),
              Stream.of(
                  "underlying",
                  "maturity",
                  "strike",
                  "curve",
                  "spread",
                  "coupon",
                  "frequency",
                  "float_frequency",
                  "fixing",
                  "put_call",
                  "vol",
                  "dividend_yield",
                  "roll",
                  "margin",
                  "exercise",
                  "payoff",
                  "barrier",
                  "barrier_type",
                  "model"))
          .toList();

  private static final Map<String, Function<InstrumentReader, Instrument>> TYPES =
      new TreeMap<>(
          Map.of(
              "cash", reader -> new Cash(),
              "equity", reader -> new Spot(FactorType.EQUITY, reader.fields.text("underlying")),
              "commodity",
                  reader -> new Spot(FactorType.COMMODITY, reader.fields.text("underlying")),
              "future", InstrumentReader::future,
              "fx_forward", InstrumentReader::fxForward,
              "bond", InstrumentReader::bond,
              "swap", InstrumentReader::swap,
              "option", InstrumentReader::option,
              "fx_option", InstrumentReader::fxOption));

  static Set<String> types() {
    return TYPES.keySet();
  }

  private final Fields fields;
  private final Consumer<Finding> findings;

  private final Consumer<Lack> lacks;

  /** A missing term, which is a problem only up to the trade's last day. */
  record Lack(String tradeId, LocalDate lastDay, String problem) {}

  InstrumentReader(Fields fields, Consumer<Finding> findings, Consumer<Lack> lacks) {
    this.lacks = lacks;
    this.fields = fields;
    this.findings = findings;
  }

  /** Empty if the type is unknown. */
  Optional<Instrument> read() {
    Function<InstrumentReader, Instrument> type =
        TYPES.get(fields.text("type").toLowerCase(Locale.ROOT));
    if (type == null) {
      fields.check("type", false, "one of: " + String.join(", ", TYPES.keySet()));
      return Optional.empty();
    }
    fields.unsupported("exercise", "european");
    fields.unsupported("payoff", "vanilla");
    List.of("barrier", "barrier_type").forEach(fields::unsupported);
    Instrument instrument = type.apply(this);
    if (!(instrument instanceof Bond)) {
      fields.unsupported("spread");
    }
    warnOfUnread(instrument);
    return Optional.of(instrument);
  }

  /** Extracts often fill a column with 0 for the types that it does not apply to. */
  private void warnOfUnread(Instrument instrument) {
    for (String column : COLUMNS) {
      if (!fields.wasRead(column) && fields.has(column) && !fields.isZero(column)) {
        warn(
            "ignored_term",
            "its " + column + " is not used for the type " + instrument.type() + ".");
      }
    }
  }

  private Instrument future() {
    return new Future(
        fields.text("underlying"),
        fields.has("maturity") ? fields.date("maturity") : LocalDate.MAX);
  }

  private Instrument fxForward() {
    double strike = fields.amount("strike");
    fields.check("strike", strike > 0, "above 0");
    return new FxForward(foreignCurrency(), strike, fields.date("maturity"), curve());
  }

  private Bond bond() {
    RATE_TERMS.forEach(fields::unsupported);
    fields.unsupported("roll", "unadjusted");
    if (fields.number("margin", 0) != 0) {
      fields.unsupported("margin");
    }
    int frequency = frequency("frequency", 0);
    double coupon =
        decimal(
            "coupon",
            frequency == 0 ? fields.number("coupon", 0) : fields.number("coupon"),
            Plausibility.GREATEST_RATE);
    if (frequency == 0 && coupon != 0) {
      warn(
          "ignored_term",
          "its frequency is 0, so its coupon of " + Words.number(coupon) + " is never paid.");
    }
    fields.check("spread", !isNumber("spread"), "the name of a spread curve, and not a number");
    return new Bond(
        fields.date("maturity"),
        coupon,
        frequency,
        curve(),
        fields.optionalText("spread").orElse(null));
  }

  private Instrument swap() {
    Bond fixedLeg = bond();
    boolean resetsApart =
        fields.has("float_frequency") || (fields.isSound() && fixedLeg.frequency() == 0);
    int resets = resetsApart ? frequency("float_frequency", 1) : Math.max(1, fixedLeg.frequency());
    if (!fields.has("fixing")) {
      lacks.accept(
          new Lack(
              fields.asWritten("trade_id"),
              fixedLeg.lastDay(),
              fields.where()
                  + ": fixing is missing. Give the floating rate of the running period."));
    }
    return new Swap(
        fixedLeg,
        resets,
        decimal("fixing", fields.number("fixing", 0), Plausibility.GREATEST_RATE));
  }

  private Instrument option() {
    double dividendYield =
        decimal("dividend_yield", fields.number("dividend_yield", 0), Plausibility.GREATEST_RATE);
    return new Option(
        new Underlying.Price(fields.text("underlying"), dividendYield), optionTerms(), curve());
  }

  private Instrument fxOption() {
    return new Option(new Underlying.ForeignCurrency(foreignCurrency()), optionTerms(), curve());
  }

  private OptionTerms optionTerms() {
    fields.unsupported("model", "black-scholes");

    double strike = fields.amount("strike");
    fields.check("strike", strike >= 0, "0 or more");
    return new OptionTerms(
        fields.choice("put_call", OptionTerms.Right.class),
        strike,
        fields.date("maturity"),
        volatility());
  }

  private Volatility volatility() {
    if (!isNumber("vol")) {
      return new Volatility.Quoted(fields.text("vol"));
    }
    double value = decimal("vol", fields.number("vol"), Plausibility.GREATEST_VOLATILITY);
    fields.check("vol", value >= 0, "0 or more");
    return new Volatility.Fixed(value);
  }

  /** "USD 1" is more likely a name than an amount, where either may stand. */
  private boolean isNumber(String column) {
    return fields.unit(column).filter(unit -> unit != Unit.MONEY).isPresent();
  }

  private String foreignCurrency() {
    String code = fields.wholeCurrency("underlying");
    if (fields.isSound()) {
      String own = fields.currency("currency").code();
      fields.check("underlying", !code.equals(own), "another currency than the position's own");
      fields.check(
          "underlying",
          code.length() != 6 || !(code.startsWith(own) || code.endsWith(own)),
          "the one currency that is bought, such as EUR, and not a pair");
    }
    return code;
  }

  private @Nullable String curve() {
    return fields.optionalText("curve").orElse(null);
  }

  private int frequency(String column, int least) {
    fields.text(column);
    double value = isNumber(column) ? fields.amount(column) : Double.NaN;
    boolean valid = value >= least && value == Math.rint(value) && (value == 0 || 12 % value == 0);
    fields.check(
        column,
        valid,
        "the payments in a year: " + (least == 0 ? "0, " : "") + "1, 2, 3, 4, 6 or 12");
    return valid ? (int) value : 1;
  }

  private double decimal(String column, double value, double greatest) {
    if (Math.abs(value) > greatest) {
      warn(
          "looks_like_percent",
          "its "
              + column
              + " of "
              + Words.number(value)
              + " means "
              + Words.number(100 * value)
              + "%. If it is in percent, divide it by 100.");
    }
    return value;
  }

  private void warn(String check, String text) {
    findings.accept(
        Finding.warning(check, fields.asWritten("trade_id"), null, fields.where() + ": " + text));
  }
}
