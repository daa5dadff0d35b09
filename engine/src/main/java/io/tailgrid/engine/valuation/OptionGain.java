package io.tailgrid.engine.valuation;

import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.NormalBand;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One option's P&amp;L in a block of scenarios, for one thread. A scenario that takes the option
 * out of its band is priced by the general formula. That is decided for each scenario, so its bits
 * do not depend on its neighbours.
 */
final class OptionGain implements UnitSink.Addend {
  /** Up to this part of a block, strays are quicker priced one by one. */
  private static final int FEW_STRAYS = 16;

  private static final double TRADING_DAYS = 252;

  /** A band leaves room for a day's move of so many deviations, and this change of volatility. */
  private static final double USUAL_MOVE = 3;

  private static final double USUAL_VOLATILITY_CHANGE = 0.2;

  private final Kernels kernels;
  private final Black.Scratch distances;
  private final double[] row;
  private final double[] general;
  private final int[] strays;
  private Black.Terms terms;
  private @Nullable NormalBand band;
  private double base;
  private Black.Inputs inputs;

  @SuppressWarnings("NullAway.Init") // It is prepared before each use.
  OptionGain(Kernels kernels, int width) {
    this.kernels = kernels;
    this.distances = Black.Scratch.ofWidth(width);
    this.row = new double[width];
    this.general = new double[width];
    this.strays = new int[width];
  }

  /** From today's market alone, so that a scenario has the same price whatever method made it. */
  @Nullable NormalBand bandFor(Black.Terms option, Black.Inputs today) {
    kernels.distances(option, today, 0, distances);
    double d = Math.max(Math.abs(distances.d1()[0]), Math.abs(distances.d2()[0]));
    double move = USUAL_MOVE / (option.rootTime() * Math.sqrt(TRADING_DAYS));
    return NormalBand.reaching(d * (1 + USUAL_VOLATILITY_CHANGE) + move).orElse(null);
  }

  void prepare(Black.Terms option, @Nullable NormalBand within, double from, Black.Inputs market) {
    this.terms = option;
    this.band = within;
    this.base = from;
    this.inputs = market;
  }

  @Override
  public void addTo(double weight, double[] sum) {
    NormalBand within = band;
    int done = within == null ? 0 : kernels.addNearGain(terms, within, base, inputs, weight, sum);
    if (done == sum.length) {
      return;
    }
    if (within == null) {
      kernels.black(terms, inputs, distances, row);
      kernels.affine(1, row, -base, row);
    } else if (kernels.distances(terms, inputs, within.reach(), distances) && done == 0) {
      kernels.addGain(terms, within, base, inputs, distances, weight, sum);
      return;
    } else {
      Arrays.fill(row, 0);
      kernels.addGain(terms, within, base, inputs, distances, 1, row);
      mendStrays(within.reach(), done);
      Arrays.fill(row, 0, done, 0);
    }
    kernels.addScaled(weight, row, sum);
  }

  private void mendStrays(double reach, int first) {
    int count = 0;
    for (int place = first; place < row.length; place++) {
      if (distances.exceeds(reach, place)) {
        strays[count++] = place;
      }
    }
    boolean many = count > row.length / FEW_STRAYS;
    if (many) {
      kernels.black(terms, inputs, distances, general);
    }
    for (int i = 0; i < count; i++) {
      int place = strays[i];
      row[place] = (many ? general[place] : Black.price(terms, inputs, place)) - base;
    }
  }
}
