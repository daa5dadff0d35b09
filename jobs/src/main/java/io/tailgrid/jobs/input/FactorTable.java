package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Classification;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.ParCurve;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Tables;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The factors table, read and checked. */
record FactorTable(FactorCatalog catalog, String fingerprint) {
  private static final Layout LAYOUT =
      new Layout(
          "factor",
          List.of("factor", "type"),
          List.of(
              "currency",
              "base",
              "curve",
              "tenor",
              "moneyness",
              "scale",
              "shock",
              "quote",
              "mean",
              "proxy",
              "beta",
              "horizon_days",
              "risk_class",
              "category",
              "liquidity_horizon"),
          List.of(
              "factor",
              "type",
              "currency",
              "base",
              "curve",
              "tenor",
              "proxy",
              "risk_class",
              "category"),
          Set.copyOf(Words.labels(FactorType.class)),
          MisleadingColumns.OF_FACTORS);

  /** The risk classes are read only where they matter. */
  static FactorTable read(Tables tables, TableSource source, boolean withClasses) {
    Problems problems = new Problems();
    List<Factor> factors = new ArrayList<>();
    Map<String, String> origins = new HashMap<>();
    // The curve of each volatility that is no node.
    Map<String, String> unplaced = new HashMap<>();
    String fingerprint =
        LAYOUT.read(
            tables,
            source,
            problems,
            (fields, origin) -> {
              Factor factor = factor(fields, withClasses);
              String earlier = origins.putIfAbsent(factor.name(), origin);
              if (earlier != null) {
                fields.reject("factor", "is also on " + earlier + ". Keep one of the two rows.");
              }
              if (factor.type() == FactorType.VOL && factor.pillar() == null) {
                fields.optionalText("curve").ifPresent(curve -> unplaced.put(factor.name(), curve));
              }
              factors.add(factor);
            });
    problems.throwIfAny();
    FactorCatalog catalog = new FactorCatalog(factors);
    for (Factor factor : factors) {
      Stream.of(
              faultOfProxy(factor, catalog),
              faultOfQuote(factor, catalog),
              faultOfCurve(factor, catalog),
              faultOfSurface(factor, catalog),
              faultOfBase(factor, catalog),
              Optional.ofNullable(unplaced.get(factor.name()))
                  .filter(catalog.surfaces()::contains)
                  .map(
                      surface ->
                          "its curve is the surface "
                              + surface
                              + ", and it has no moneyness. Fill that in."))
          .flatMap(Optional::stream)
          .forEach(
              fault ->
                  problems.add(
                      origins.get(factor.name()) + " (factor " + factor.name() + "): " + fault));
    }
    problems.throwIfAny();
    return new FactorTable(catalog, fingerprint);
  }

  private static Optional<String> faultOfProxy(Factor factor, FactorCatalog catalog) {
    if (factor.proxy() == null) {
      return Optional.empty();
    }
    String name = factor.proxy().factor();
    if (catalog.find(name).isEmpty()
        && (factor.shock() == ShockKind.ABSOLUTE || catalog.nameInOtherCase(name).isPresent())) {
      return Optional.of(
          "proxy "
              + Words.quoted(name)
              + " has no row, so the size of its shocks is unknown."
              + Words.suggestion(name, catalog.names())
              + " Add one, or correct the name.");
    }
    Set<String> passed = new HashSet<>(Set.of(factor.name()));
    for (Factor.Proxy next = factor.proxy();
        next != null;
        next = catalog.find(next.factor()).map(Factor::proxy).orElse(null)) {
      if (!passed.add(next.factor())) {
        return Optional.of(
            "its proxies lead round to " + next.factor() + " again. Take one of them away.");
      }
    }
    return Optional.empty();
  }

  /** Two spellings would make two curves, each with only some of the pillars. */
  private static Optional<String> faultOfCurve(Factor factor, FactorCatalog catalog) {
    return Optional.ofNullable(factor.pillar())
        .map(Factor.Pillar::curve)
        .flatMap(
            curve ->
                (factor.type() == FactorType.VOL ? catalog.surfaces() : catalog.curves())
                    .stream()
                        .filter(curve::equalsIgnoreCase)
                        .findFirst()
                        .filter(first -> !first.equals(curve))
                        .map(
                            first ->
                                "curve "
                                    + Words.quoted(curve)
                                    + " differs only in letter case from "
                                    + Words.quoted(first)
                                    + ". Spell the two alike."));
  }

  private static Optional<String> faultOfBase(Factor factor, FactorCatalog catalog) {
    return Optional.ofNullable(factor.pillar())
        .filter(any -> factor.type() == FactorType.VOL)
        .map(node -> catalog.nodes(node.curve()).get(0))
        .filter(first -> !Objects.equals(first.base(), factor.base()))
        .map(
            first ->
                "its base differs from that of "
                    + first.name()
                    + ". Give every node of a surface the same.");
  }

  private static Optional<String> faultOfQuote(Factor factor, FactorCatalog catalog) {
    Factor.Pillar pillar = factor.pillar();
    if (pillar == null
        || pillar.quote() == RateQuote.PAR
        || catalog.pillars(pillar.curve()).stream()
            .noneMatch(other -> other.quote() == RateQuote.PAR)) {
      return Optional.empty();
    }
    return Optional.of(
        "its quote is "
            + Words.label(pillar.quote())
            + ", and other pillars of "
            + pillar.curve()
            + " are par yields. Quote all of a curve as par, or none.");
  }

  private static Factor factor(Fields fields, boolean withClass) {
    String name = fields.text("factor");
    FactorType type = fields.choice("type", FactorType.class);

    Double horizonDays = fields.has("horizon_days") ? fields.amount("horizon_days") : null;
    fields.check("horizon_days", horizonDays == null || horizonDays > 0, "above 0");
    double scale = fields.number("scale", 1);
    fields.check("scale", scale > 0, "above 0");
    Denomination currency = currency(fields, type);
    if (currency != null && !currency.isWhole() && scale != 1) {
      fields.reject(
          "scale",
          "and the currency, "
              + currency
              + ", would scale it twice. Leave scale empty, or make the currency "
              + currency.code()
              + ".");
    }
    boolean isNode = type == FactorType.VOL && fields.has("moneyness");
    String base =
        type == FactorType.FX || (isNode && fields.has("base"))
            ? fields.wholeCurrency("base")
            : null;
    if (base != null && currency != null && fields.isSound()) {
      fields.check("base", !base.equals(currency.code()), "another than its currency");
    }
    return new Factor(
        name,
        type,
        fields.choice("shock", ShockKind.class, type.defaultShock()),
        scale,
        currency,
        base,
        type.isPillar() ? pillar(fields, type, currency) : isNode ? node(fields) : null,
        fields.has("mean") ? fields.number("mean") : null,
        fields.has("proxy")
            ? new Factor.Proxy(fields.text("proxy"), fields.number("beta", 1))
            : null,
        withClass ? classification(fields) : Classification.NONE,
        horizonDays,
        false);
  }

  private static Classification classification(Fields fields) {
    Double days = fields.has("liquidity_horizon") ? fields.amount("liquidity_horizon") : null;
    fields.check(
        "liquidity_horizon",
        days == null
            || Classification.LIQUIDITY_HORIZONS.stream().anyMatch(known -> days == (double) known),
        "10, 20, 40, 60 or 120");
    return new Classification(
        fields.has("risk_class") ? fields.choice("risk_class", RiskClass.class) : null,
        fields.has("category") ? fields.choice("category", Classification.Category.class) : null,
        days == null ? null : days.intValue());
  }

  /** Only a price or an exchange rate can be in hundredths; for the rest it is just a label. */
  private static @Nullable Denomination currency(Fields fields, FactorType type) {
    if (type != FactorType.FX && !fields.has("currency")) {
      return null;
    }
    Denomination currency = fields.currency("currency");
    return type.isPillar() || type == FactorType.VOL
        ? Denomination.whole(currency.code())
        : currency;
  }

  private static Factor.Pillar pillar(
      Fields fields, FactorType type, @Nullable Denomination currency) {
    String curve =
        type == FactorType.RATE && currency != null && !fields.has("curve")
            ? currency.code()
            : fields.text("curve");
    RateQuote quote = fields.choice("quote", RateQuote.class, RateQuote.CONTINUOUS);
    fields.check(
        "quote",
        type == FactorType.RATE || quote == RateQuote.CONTINUOUS,
        "empty for a spread, which is always continuous");
    Period period = tenor(fields);
    fields.check(
        "tenor",
        quote != RateQuote.PAR || ParCurve.allows(period),
        "under a year, or a whole number of half years, for a par yield");
    return new Factor.Pillar(curve, period, quote);
  }

  private static Factor.Pillar node(Fields fields) {
    return new Factor.Pillar(
        fields.text("curve"),
        tenor(fields),
        RateQuote.CONTINUOUS,
        fields.number("moneyness") + 0.0);
  }

  private static Period tenor(Fields fields) {
    Optional<Period> tenor = Factor.Pillar.parseTenor(fields.text("tenor"));
    fields.check(
        "tenor",
        tenor.isPresent(),
        "a whole number of days, weeks, months or years, such as 7D, 2W, 3M or 10Y");
    return tenor.orElse(Period.ZERO);
  }

  /**
   * A position's vol and a stress's curve must each name one thing, and no node may be left out
   * unseen.
   */
  private static Optional<String> faultOfSurface(Factor factor, FactorCatalog catalog) {
    return Optional.ofNullable(factor.pillar())
        .map(Factor.Pillar::curve)
        .filter(
            name ->
                factor.type() == FactorType.VOL
                    && (catalog.curves().contains(name)
                        || catalog
                            .find(name)
                            .filter(row -> row.type() == FactorType.VOL)
                            .isPresent()))
        .map(
            name ->
                "its surface has the name "
                    + Words.quoted(name)
                    + ", and so has a curve or another volatility. Rename one.");
  }
}
