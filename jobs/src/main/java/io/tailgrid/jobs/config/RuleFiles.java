package io.tailgrid.jobs.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import io.tailgrid.engine.backtest.TrafficLight;
import io.tailgrid.engine.capital.Issuer;
import io.tailgrid.engine.capital.ModelRules;
import io.tailgrid.engine.capital.Rating;
import io.tailgrid.engine.capital.StandardRules;
import io.tailgrid.engine.capital.Tiers;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Classification;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.measure.Confidence;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Reads a set of capital rules: one that the jar holds, or a user's file. */
public final class RuleFiles {
  static final List<String> NAMES = List.of("basel-1996", "basel-2", "mar40", "eu-crr");

  private static final String BASED_ON = "based-on";
  private static final String TERM = "term";
  private static final ValueType<Double> RATE =
      ValueType.number("a decimal of 0 or more, such as 0.08", value -> value >= 0);
  private static final ValueType<Integer> DAYS = ValueType.whole(1, 10_000);
  private static final ValueType<Integer> LIQUIDITY =
      ValueType.of(
          "10, 20, 40, 60 or 120",
          text ->
              Optional.of(Integer.valueOf(text))
                  .filter(Classification.LIQUIDITY_HORIZONS::contains),
          days -> days);
  private static final ValueType<Rating> RATING =
      ValueType.of("a rating such as \"BBB-\", or unrated", Rating::parse, Rating::toString);

  private final Settings rules;

  /**
   * All of a rule set.
   *
   * @param fingerprint of its figures
   */
  public record Rules(
      StandardRules standard, ModelRules models, Tiers.Rules tiers, String fingerprint) {}

  private RuleFiles(Settings rules) {
    this.rules = rules;
  }

  /** The run's own changes come before the file, and that before the set that it is based on. */
  static Rules read(Settings settings, Config changes, Config file) {
    Settings rules = settings.over(changes.withFallback(withBase(file.resolve())));
    RuleFiles reader = new RuleFiles(rules);
    rules.find(BASED_ON);
    StandardRules standard = reader.standard();
    ModelRules models = reader.models();
    Tiers.Rules tiers =
        new Tiers.Rules(
            rules.required("tiers.least-ratio", ValueType.FRACTION, BigDecimal.ONE).doubleValue(),
            reader.rate("tiers.tier-2-limit"),
            reader.rate("tiers.tier-3-limit"),
            reader.flag("tiers.joint-limit"));
    rules.check();
    return new Rules(
        standard,
        models,
        tiers,
        UUID.nameUUIDFromBytes(rules.render().getBytes(StandardCharsets.UTF_8))
            .toString()
            .replace("-", ""));
  }

  static Config shipped(String name) {
    return ConfigFactory.parseResources(RuleFiles.class, "capital/" + name + ".conf");
  }

  private static Config withBase(Config file) {
    if (!file.hasPath(BASED_ON)) {
      return file;
    }
    String base = String.valueOf(file.getAnyRef(BASED_ON));
    if (!NAMES.contains(base)) {
      throw new BadInputException(
          "The rules are based on "
              + Words.quoted(base)
              + ". Set based-on to one of: "
              + String.join(", ", NAMES)
              + ".");
    }
    return file.withFallback(withBase(shipped(base)));
  }

  private double rate(String key) {
    return rules.required(key, RATE, 0.0);
  }

  private boolean flag(String key) {
    return rules.required(key, ValueType.FLAG, false);
  }

  private int days(String key) {
    return rules.required(key, DAYS, 1);
  }

  private Confidence confidence(String key) {
    return new Confidence(rules.required(key, ValueType.FRACTION, new BigDecimal("0.5")));
  }

  private <T> List<T> exactly(int count, String key, ValueType<T> type) {
    List<T> values = rules.sequence(key, type);
    if (values.size() != count && rules.isSound(key)) {
      rules.reject(
          key, "has " + Words.count(values.size(), "value") + ", and needs " + count + ".");
    }
    return values;
  }

  private List<Double> limits(String key) {
    List<Double> months =
        rules.sequence(
            key,
            ValueType.number("a number of months up to 1200", value -> value > 0 && value <= 1200));
    if (!months.equals(months.stream().sorted().distinct().toList())) {
      rules.reject(key, "does not rise. Put the limits in their order.");
    }
    return months;
  }

  private <T> Map<RiskClass, T> byClass(Function<String, T> value, RiskClass... classes) {
    Map<RiskClass, T> values = new EnumMap<>(RiskClass.class);
    Arrays.stream(classes)
        .forEach(riskClass -> values.put(riskClass, value.apply(Words.label(riskClass))));
    return values;
  }

  private StandardRules standard() {
    Map<Issuer.Category, List<StandardRules.Grade>> grades = new EnumMap<>(Issuer.Category.class);
    Arrays.stream(Issuer.Category.values())
        .forEach(
            category -> grades.put(category, grades("debt.specific." + Words.label(category))));
    List<Double> terms = limits("debt.specific.term-months");
    List<Double> high = limits("debt.high-coupon-months");
    List<Double> low = limits("debt.low-coupon-months");
    int bands = Math.max(high.size(), low.size()) + 1;
    return new StandardRules(
        new StandardRules.Specific(
            grades, terms, exactly(terms.size() + 1, "debt.specific.term-rates", RATE)),
        new StandardRules.Bands(
            rate("debt.high-coupon-from"),
            high,
            low,
            exactly(bands, "debt.weights", RATE),
            exactly(bands, "debt.yield-changes", RATE),
            exactly(bands, "debt.zones", ValueType.whole(1, 3)),
            rate("debt.vertical"),
            exactly(3, "debt.within-zones", RATE),
            exactly(3, "debt.between-zones", RATE),
            rate("debt.net"),
            flag("debt.legs-at-notional")),
        new StandardRules.Equity(
            rate("equity.specific"),
            rate("equity.index"),
            rate("equity.general"),
            flag("equity.net-issues"),
            flag("equity.net-markets"),
            flag("equity.waive-index-futures")),
        rate("fx.rate"),
        new StandardRules.Commodity(
            rate("commodity.net"),
            rate("commodity.gross"),
            flag("commodity.gross-includes-options")),
        byClass(
            name -> rate("options." + name + "-move"),
            RiskClass.EQUITY,
            RiskClass.FX,
            RiskClass.COMMODITY),
        rate("options.vol-move"),
        byClass(
            name -> rate("scaling." + name),
            RiskClass.RATE,
            RiskClass.EQUITY,
            RiskClass.FX,
            RiskClass.COMMODITY));
  }

  private List<StandardRules.Grade> grades(String key) {
    List<StandardRules.Grade> grades = new ArrayList<>();
    for (ConfigValue item : rules.items(key, false)) {
      Members row = new Members(rules, key, item, "rate");
      Optional<Rating> rating = row.optional("down-to", RATING);
      boolean byTerm = row.find("rate").filter(value -> TERM.equals(value.unwrapped())).isPresent();
      Optional<Double> rate = byTerm ? Optional.empty() : row.optional("rate", RATE);
      row.checked();
      if (rating.isEmpty() || (!byTerm && rate.isEmpty())) {
        row.reject("needs down-to and rate in each row.");
      }
      grades.add(new StandardRules.Grade(rating.orElse(Rating.UNRATED), rate));
    }
    List<Rating> ratings = grades.stream().map(StandardRules.Grade::downTo).toList();
    if (!ratings.contains(Rating.UNRATED)
        || !ratings.equals(ratings.stream().sorted().distinct().toList())) {
      rules.reject(key, "must run from the best rating down, and end with unrated.");
    }
    rules.resolveAs(
        key,
        grades.stream()
            .map(
                grade ->
                    List.of(
                        grade.downTo().toString(),
                        grade.rate().<Object>map(rate -> rate).orElse(TERM)))
            .toList());
    return grades;
  }

  private ModelRules models() {
    String internal = "internal-models.";
    return new ModelRules(
        new ModelRules.Internal(
            confidence(internal + "confidence"),
            days(internal + "horizon-days"),
            days(internal + "average-days"),
            rate(internal + "multiplier"),
            days(internal + "backtest-days"),
            exactly(TrafficLight.PLUS_FACTORS.size(), internal + "plus-factors", RATE),
            flag(internal + "stressed")),
        new ModelRules.Frtb(
            confidence("frtb.confidence"),
            days("frtb.horizon-days"),
            rules.required(
                "frtb.diversified-weight",
                ValueType.number("a decimal from 0 to 1", value -> value >= 0 && value <= 1),
                0.0),
            rate("frtb.multiplier"),
            rate("frtb.least-coverage"),
            new ModelRules.Liquidity(
                byClass(
                    name -> rules.required("frtb.levels." + name, LIQUIDITY, 0),
                    RiskClass.values()),
                byClass(
                    name -> rules.required("frtb.volatilities." + name, LIQUIDITY, 0),
                    RiskClass.values()),
                rules.required("frtb.gold.level", LIQUIDITY, 0),
                rules.required("frtb.gold.volatility", LIQUIDITY, 0),
                rules.sequence("frtb.liquid-rates", ValueType.CURRENCY),
                rules.sequence("frtb.liquid-pairs", ValueType.CURRENCY))),
        rules.required("stress-days", ValueType.WINDOW, 2));
  }
}
