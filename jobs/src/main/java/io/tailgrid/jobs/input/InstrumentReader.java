package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.portfolio.Cash;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.FxForward;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.InstrumentType;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Spot;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads the terms of positions, of Tailgrid's own types and of those in any jar that was added. */
final class InstrumentReader {
  private static final List<String> COLUMNS =
      List.of(
          "start",
          "day_count",
          "float_day_count",
          "projection_curve",
          "underlying",
          "maturity",
          "expiry",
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
          "model");

  /** Terms that it would be wrong to ignore, each with what it may harmlessly say. */
  private static final Map<String, String> WEIGHTY =
      new TreeMap<>(
          Map.of(
              "exercise",
              "european",
              "payoff",
              "vanilla",
              "barrier",
              "",
              "barrier_type",
              "",
              "spread",
              ""));

  private final Holidays holidays;
  private final Map<String, Function<RowTerms, Instrument>> types = new TreeMap<>();
  private final Set<String> columns = new LinkedHashSet<>(COLUMNS);

  InstrumentReader(Holidays holidays) {
    this.holidays = holidays;
    types.put("cash", terms -> new Cash());
    types.put("equity", terms -> new Spot(FactorType.EQUITY, terms.text("underlying")));
    types.put("commodity", terms -> new Spot(FactorType.COMMODITY, terms.text("underlying")));
    types.put(
        "future",
        terms ->
            new Future(
                terms.text("underlying"),
                terms.has("maturity") ? terms.date("maturity") : LocalDate.MAX));
    types.put("fx_forward", InstrumentReader::fxForward);
    types.put("bond", terms -> new RateReader(terms).bond());
    types.put("frn", terms -> new RateReader(terms).frn());
    types.put("swap", terms -> new RateReader(terms).swap());
    types.put("fra", terms -> new RateReader(terms).fra());
    types.put("cap", terms -> new RateReader(terms).capFloor(OptionTerms.Right.CALL));
    types.put("floor", terms -> new RateReader(terms).capFloor(OptionTerms.Right.PUT));
    types.put("swaption", terms -> new RateReader(terms).swaption());
    types.put("option", terms -> new OptionReader(terms).onPrice());
    types.put("fx_option", terms -> new OptionReader(terms).onCurrency());
    try {
      ServiceLoader.load(InstrumentType.class).forEach(this::add);
    } catch (ServiceConfigurationError e) {
      throw new BadInputException(
          "An added instrument type cannot be loaded: "
              + e.getMessage()
              + ". Check its jar, or leave it out of --jars.");
    }
  }

  private void add(InstrumentType type) {
    if (types.putIfAbsent(type.name().toLowerCase(Locale.ROOT), type::read) != null) {
      throw new BadInputException(
          type.getClass().getName()
              + " adds the type "
              + Words.quoted(type.name())
              + ", and there is one of that name already. Rename it.");
    }
    columns.addAll(type.columns());
  }

  Set<String> types() {
    return types.keySet();
  }

  Set<String> columns() {
    return columns;
  }

  Holidays holidays() {
    return holidays;
  }

  /** Empty if the type is unknown. */
  Optional<Instrument> read(
      Fields fields, Consumer<Finding> findings, Consumer<RowTerms.Lack> lacks) {
    Function<RowTerms, Instrument> type = types.get(fields.text("type").toLowerCase(Locale.ROOT));
    if (type == null) {
      fields.check("type", false, "one of: " + String.join(", ", types.keySet()));
      return Optional.empty();
    }
    RowTerms terms = new RowTerms(fields, holidays, findings, lacks);
    Instrument instrument = type.apply(terms);
    WEIGHTY.forEach(
        (column, harmless) -> {
          if (!fields.wasRead(column)) {
            fields.unsupported(column, harmless);
          }
        });
    for (String column : columns) {
      // Extracts often fill a column with 0 for the types that it does not apply to.
      if (!fields.wasRead(column) && fields.has(column) && !fields.isZero(column)) {
        terms.warn(
            "ignored_term",
            "its " + column + " is not used for the type " + instrument.type() + ".");
      }
    }
    return Optional.of(instrument);
  }

  private static Instrument fxForward(RowTerms terms) {
    double strike = terms.fields().amount("strike");
    terms.check("strike", strike > 0, "above 0");
    return new FxForward(
        terms.foreignCurrency(), strike, terms.date("maturity"), terms.name("curve"));
  }
}
