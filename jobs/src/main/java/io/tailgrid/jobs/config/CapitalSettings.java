package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.tailgrid.engine.capital.Approach;
import io.tailgrid.engine.capital.Tiers;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.model.Horizon;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The settings of the {@code capital} job.
 *
 * @param shortWindow a second window, whose VaR counts where it is the larger
 * @param plusFactor in place of that of a backtest
 * @param stressEnd the last date of the period of stress, in place of a search
 * @param reducedSet empty for all the used factors
 * @param economic how that approach measures risk
 */
public record CapitalSettings(
    RunSettings run,
    ModelSettings model,
    GridSettings grid,
    Optional<SuppliedSettings> supplied,
    List<Approach> approaches,
    Optional<Integer> shortWindow,
    Optional<Double> plusFactor,
    Optional<LocalDate> stressEnd,
    List<String> reducedSet,
    RiskSpec economic,
    Optional<Tiers> bank) {
  private static final String RULES = "capital.rules";
  private static final String CHANGES = "capital.set";
  private static final String USUAL_RULES = "basel-2";
  private static final ValueType<Double> AMOUNT =
      ValueType.number("a number of 0 or more", value -> value >= 0);

  /** Before any market history. */
  private static final LocalDate LONG_AGO = LocalDate.of(1800, 1, 1);

  public static CapitalSettings of(Settings settings) {
    return settings.checked(CapitalSettings::read);
  }

  static CapitalSettings read(Settings settings) {
    RunSettings run = RunSettings.readWithPositions(settings, "capital");
    ModelSettings model = ModelSettings.read(settings);
    RiskSpec spec = model.spec();
    Method method = spec.methods().get(0);
    List<Approach> approaches =
        settings.list(
            "capital.approaches", ValueType.choice(Approach.class), List.of(Approach.STANDARDISED));
    settings.find(RULES);
    settings.find(CHANGES);
    settings.ignoreMembersOf(CHANGES);
    RiskSpec economic =
        spec.only(
                method,
                new Confidence(
                    settings.get(
                        "capital.economic.confidence",
                        ValueType.FRACTION,
                        spec.highestConfidence().level())))
            .with(
                new Horizon(
                    settings.get(
                        "capital.economic.horizon-days",
                        ValueType.whole(1, 100_000),
                        spec.horizon().days()),
                    spec.horizon().scaling(),
                    true),
                spec.window());
    if (approaches.contains(Approach.ECONOMIC)) {
      model.of(economic).checkMethodsAndWindow(settings);
    }
    if (approaches.contains(Approach.INTERNAL_MODELS) || approaches.contains(Approach.FRTB)) {
      ModelSettings first = model.of(spec.only(method, spec.highestConfidence()));
      first.checkMethods(settings);
      first.refuseSupplied(settings);
      if (first.spec().methodsNeedCovariance() && model.covarianceFile().isPresent()) {
        settings.reject(
            "covariance.file",
            "has one matrix, and these approaches need those of past dates. Unset it, and set covariance.model to another.");
      }
    }
    return new CapitalSettings(
        run,
        model,
        GridSettings.read(settings),
        SuppliedSettings.read(settings, spec.methods())
            .filter(any -> method == Method.SUPPLIED && approaches.contains(Approach.ECONOMIC)),
        approaches,
        settings.optional("capital.short-window", ValueType.WINDOW),
        settings.optional("capital.plus-factor", AMOUNT),
        settings.optional("capital.stress-end", ValueType.DATE),
        settings.listIfSet("capital.frtb.reduced-set", ValueType.TEXT).stream()
            .map(Names::fold)
            .toList(),
        economic,
        readBank(settings));
  }

  private static Optional<Tiers> readBank(Settings settings) {
    List<Optional<Double>> amounts =
        Stream.of("tier-1", "tier-2", "tier-3", "credit-charge", "operational-charge")
            .map(name -> settings.optional("capital.bank." + name, AMOUNT))
            .toList();
    if (amounts.stream().allMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    settings.require("capital.bank.tier-1", "the bank's tier 1 capital");
    settings.require("capital.bank.credit-charge", "the capital that its credit risk takes");
    IntToDoubleFunction amount = place -> amounts.get(place).orElse(0.0);
    return Optional.of(
        new Tiers(
            amount.applyAsDouble(0),
            amount.applyAsDouble(1),
            amount.applyAsDouble(2),
            amount.applyAsDouble(3),
            amount.applyAsDouble(4)));
  }

  /** Apart from the settings, since no other job should need the file. */
  public static RuleFiles.Rules rules(Settings settings) {
    String name = settings.get(RULES, ValueType.TEXT, USUAL_RULES);
    Optional<ConfigValue> changes = settings.find(CHANGES);
    if (changes.isPresent() && !(changes.get() instanceof ConfigObject)) {
      throw new BadInputException(
          CHANGES + " is no object. Write it as { equity.specific = 0.04 }.");
    }
    changes.ifPresent(given -> settings.resolveAs(CHANGES, given.unwrapped()));
    if (!RuleFiles.NAMES.contains(name) && !name.matches(".*[./].*")) {
      throw new BadInputException(
          RULES
              + " is "
              + Words.quoted(name)
              + ". Set it to the path of a file, or to one of: "
              + String.join(", ", RuleFiles.NAMES)
              + ".");
    }
    try {
      return RuleFiles.read(
          settings,
          changes.map(given -> ((ConfigObject) given).toConfig()).orElse(ConfigFactory.empty()),
          RuleFiles.NAMES.contains(name)
              ? RuleFiles.shipped(name)
              : settings.parseFile(settings.optional(RULES, ValueType.PATH).orElseThrow()));
    } catch (ConfigException e) {
      throw new BadInputException("The capital rules cannot be read: " + e.getMessage());
    }
  }

  /** The first of the methods. */
  public Method method() {
    return model.spec().methods().get(0);
  }

  public InputNeeds needs() {
    Set<InputNeeds.Extra> extras = EnumSet.noneOf(InputNeeds.Extra.class);
    if (approaches.contains(Approach.STANDARDISED)) {
      extras.addAll(List.of(InputNeeds.Extra.CLASSIFICATION, InputNeeds.Extra.TRADE_DETAILS));
    }
    if (approaches.contains(Approach.FRTB)) {
      extras.addAll(List.of(InputNeeds.Extra.CLASSIFICATION, InputNeeds.Extra.RISK_CLASSES));
    }
    boolean searches =
        approaches.contains(Approach.FRTB) || approaches.contains(Approach.INTERNAL_MODELS);
    return (approaches.contains(Approach.ECONOMIC)
            ? model.needsOf(economic)
            : InputNeeds.of(List.of(), 0))
        .withExtras(List.of(), extras, Optional.of(LONG_AGO).filter(any -> searches));
  }

  /** For the past dates of a variant of the model. */
  public InputNeeds needsOfPast(RiskSpec variant) {
    return model.needsOf(variant).withExtras(List.of(), Set.of(), Optional.of(LONG_AGO));
  }
}
