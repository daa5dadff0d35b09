package io.tailgrid.engine.capital;

import io.tailgrid.engine.check.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The general risk of one currency's debt, by the maturity method. */
final class MaturityLadder {
  private static final int ZONES = 3;
  private static final int[][] ZONE_PAIRS = {{0, 1}, {1, 2}, {0, 2}};

  private MaturityLadder() {}

  /** The positions are by band, before they are weighted. Rates are multiplied by the scale. */
  static List<Step> steps(
      String currency, List<Sides> positions, StandardRules.Bands rules, double scale) {
    List<Step> steps = new ArrayList<>();
    List<Sides> zones = new ArrayList<>(Collections.nCopies(ZONES, Sides.NONE));
    Sides all = Sides.NONE;
    for (int band = 0; band < positions.size(); band++) {
      double weight = rules.weights().get(band);
      Sides weighted =
          new Sides(weight * positions.get(band).longs(), weight * positions.get(band).shorts());
      int zone = rules.zones().get(band) - 1;
      if (positions.get(band).gross() > 0) {
        String item = "band " + (band + 1) + ", weighted at " + Words.number(100 * weight) + "%";
        steps.add(
            weighted.step(
                "rate.vertical", currency, item, weighted.matched(), scale * rules.vertical()));
      }
      zones.set(zone, zones.get(zone).plus(Sides.of(weighted.net())));
      all = all.plus(weighted);
    }
    double[] left = zones.stream().mapToDouble(Sides::net).toArray();
    for (int zone = 0; zone < ZONES; zone++) {
      steps.add(
          zones
              .get(zone)
              .step(
                  "rate.within_zones",
                  currency,
                  "zone " + (zone + 1),
                  zones.get(zone).matched(),
                  scale * rules.withinZones().get(zone)));
    }
    for (int pair = 0; pair < ZONE_PAIRS.length; pair++) {
      int near = ZONE_PAIRS[pair][0];
      int far = ZONE_PAIRS[pair][1];
      Sides both = Sides.of(left[near]).plus(Sides.of(left[far]));
      left[near] -= Math.copySign(both.matched(), left[near]);
      left[far] -= Math.copySign(both.matched(), left[far]);
      steps.add(
          both.step(
              "rate.between_zones",
              currency,
              "zones " + (near + 1) + " and " + (far + 1),
              both.matched(),
              scale * rules.betweenZones().get(pair)));
    }
    steps.add(
        all.step("rate.net", currency, "all bands", Math.abs(all.net()), scale * rules.net()));
    return steps;
  }
}
