package io.tailgrid.engine.stress;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.valuation.Revaluation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns stress tests into shocks, and revalues the books under them. */
public final class Stresser {
  /**
   * A replay's date may be a holiday, and then stands for the last calendar date up to so many days
   * before.
   */
  private static final int LONGEST_HOLIDAY = 14;

  /** The log shock that leaves nothing of a price. */
  private static final double TO_NOTHING = -700;

  /** A greater move of a rate is more likely in percent or in basis points. */
  private static final double LARGE_RATE_MOVE = 0.25;

  private final Revaluation revaluation;
  private final MarketHistory observed;
  private final Supplier<double[][]> covariance;
  private final Consumer<Finding> findings;
  private final int usedCount;

  /**
   * The history is that of the used factors and then of any others that a test names, and the
   * covariance is of them all.
   */
  public Stresser(
      Revaluation revaluation,
      MarketHistory observed,
      Supplier<double[][]> covariance,
      Consumer<Finding> findings) {
    this.revaluation = revaluation;
    this.observed = observed;
    this.covariance = covariance;
    this.findings = findings;
    this.usedCount = revaluation.market().factors().size();
  }

  public Stressed under(String name, double[] shocks) {
    double[] used = Arrays.copyOf(shocks, usedCount);
    List<Factor> factors = observed.factors();
    IntStream.range(0, usedCount)
        .filter(f -> factors.get(f).shock() == ShockKind.RELATIVE && used[f] < -1)
        .findFirst()
        .ifPresent(
            f ->
                findings.accept(
                    Finding.warning(
                        "out_of_reach",
                        name,
                        null,
                        "The stress "
                            + Words.quoted(name)
                            + " takes "
                            + factors.get(f).name()
                            + " below 0, as a normal relative shock can, and its price cannot. Do not rely on it, or give that factor log shocks.")));
    return new Stressed(
        name, used, revaluation.finitePnl(used, "The stress " + Words.quoted(name)));
  }

  public Stressed run(StressTest.Hypothetical test) {
    List<Factor> factors = observed.factors();
    double[] shocks = new double[factors.size()];
    BitSet given = new BitSet();
    Factor sweptUp = null;
    for (int f = 0; f < shocks.length; f++) {
      Factor factor = factors.get(f);
      boolean isUsed = f < usedCount;
      List<Move> moves =
          test.moves().stream().filter(move -> move.reaches(factor, isUsed)).toList();
      int rank = moves.stream().mapToInt(move -> move.selector().rank()).max().orElse(0);
      double today = observed.tracks().get(f).today();
      double level = today;
      for (Move move : moves) {
        level = move.selector().rank() == rank ? move.apply(factor, level, observed.asOf()) : level;
      }
      if (factor.isNormalVolatility()
          && moves.stream()
              .anyMatch(move -> move.selector().rank() == rank && move.addsToAKind())) {
        sweptUp = factor;
      }
      given.set(f, !moves.isEmpty());
      shocks[f] = shockTo(level, today, factor, test.name());
      if (shocks[f] == TO_NOTHING && factor.shock() == ShockKind.LOG && test.propagates()) {
        throw new BadInputException(
            "The stress "
                + Words.quoted(test.name())
                + " takes "
                + factor.name()
                + " to 0, an infinite log shock, which cannot propagate. Make the move smaller.");
      }
    }
    if (sweptUp != null) {
      warnOfNormal(test, sweptUp);
    }
    warnOfIdle(test, given);
    return under(
        test.name(),
        test.propagates() ? Propagation.expected(covariance.get(), given, shocks) : shocks);
  }

  private double shockTo(double level, double today, Factor factor, String test) {
    String move =
        "The stress "
            + Words.quoted(test)
            + " takes "
            + factor.name()
            + " from "
            + Words.number(today)
            + " to "
            + Words.number(level);
    if (factor.type() == FactorType.FX
        ? !(level > 0 && Double.isFinite(level))
        : level < 0 && factor.shock() != ShockKind.ABSOLUTE) {
      throw new BadInputException(
          move
              + (factor.type() == FactorType.FX
                  ? ", which no exchange rate can be. Make the move smaller."
                  : ", which a "
                      + Words.label(factor.shock())
                      + " shock cannot. Make the move smaller, or set its shock to \"absolute\" in the factors table."));
    }
    if (factor.type().isPillar() && Math.abs(level - today) > LARGE_RATE_MOVE) {
      findings.accept(
          Finding.warning(
              "looks_like_percent",
              test,
              null,
              move + ". Rates are decimals: 100 basis points are 0.01."));
    }
    return level == 0 && factor.shock() == ShockKind.LOG
        ? TO_NOTHING
        : factor.shock().between(today, level);
  }

  private void warnOfNormal(StressTest.Hypothetical test, Factor volatility) {
    findings.accept(
        Finding.warning(
            "looks_like_percent",
            test.name(),
            null,
            "The stress "
                + Words.quoted(test.name())
                + " adds one amount to volatilities of any kind, and "
                + volatility.name()
                + " is a normal one, which is in the units of its underlying. Make the move relative, or give each normal one an entry by curve or factor."));
  }

  private void warnOfIdle(StressTest.Hypothetical test, BitSet given) {
    String name = Words.quoted(test.name());
    List<Factor> factors = observed.factors();
    for (int entry = 0; entry < test.moves().size(); entry++) {
      Move move = test.moves().get(entry);
      boolean hasTargets =
          IntStream.range(0, usedCount)
              .anyMatch(f -> move.selector().chooses(factors.get(f), true));
      if ((hasTargets || move.selector().isParticular(revaluation.market().currency()))
          && IntStream.range(0, factors.size())
              .noneMatch(f -> move.reaches(factors.get(f), f < usedCount))) {
        findings.accept(
            Finding.warning(
                "idle_stress",
                test.name(),
                null,
                "Entry "
                    + (entry + 1)
                    + " of the stress "
                    + name
                    + " chooses no factor. Check it against the factors table."));
      }
    }
    int unused = given.nextSetBit(usedCount);
    if (given.isEmpty()) {
      findings.accept(
          Finding.info(
              "idle_stress",
              test.name(),
              null,
              "The stress " + name + " moves no factor that the positions use."));
    } else if (unused >= 0 && !test.propagates()) {
      findings.accept(
          Finding.warning(
              "idle_stress",
              test.name(),
              null,
              "The stress "
                  + name
                  + " moves "
                  + observed.tracks().get(unused).factor().name()
                  + ", which no position uses. Set propagate = true for the other factors to follow it."));
    }
  }

  /** Empty, with a warning, if the history does not reach. The view is of the used factors. */
  public Optional<Stressed> run(StressTest.Replay test, MarketView market) {
    List<Finding> remarks = new ArrayList<>();
    double[] shocks;
    try {
      LocalDate from = openDay(test.from(), market);
      LocalDate to = openDay(test.to(), market);
      if (from.equals(to)) {
        throw new BadInputException(
            "The calendar has no date after " + test.from() + " and up to " + test.to() + ".");
      }
      shocks = market.move(from, to, observed.asOf(), remarks::add);
    } catch (BadInputException e) {
      findings.accept(
          Finding.warning(
              "skipped_stress",
              test.name(),
              test.from(),
              "The stress " + Words.quoted(test.name()) + " is skipped. " + e.problems().get(0)));
      return Optional.empty();
    }
    // The other checks say nothing of these two dates.
    remarks.stream()
        .filter(
            remark ->
                Set.of("proxied", "carried_forward", "jump", "looks_like_percent")
                    .contains(remark.check()))
        .forEach(
            remark ->
                findings.accept(
                    new Finding(
                        remark.severity(),
                        remark.check(),
                        remark.subject(),
                        remark.date(),
                        "In " + Words.quoted(test.name()) + ", " + remark.message())));
    return Optional.of(under(test.name(), shocks));
  }

  private LocalDate openDay(LocalDate date, MarketView market) {
    if (date.isAfter(observed.asOf())) {
      throw new BadInputException(date + " is after the as-of date.");
    }
    return market
        .calendar()
        .latest(date)
        .filter(found -> !found.isBefore(date.minusDays(LONGEST_HOLIDAY)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "The market history does not reach "
                        + date
                        + ". If only proxies do, set calendar to one of them."));
  }
}
