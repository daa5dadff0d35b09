package io.tailgrid.jobs.html;

import java.util.List;

/** What a colour means. */
public enum Tone {
  PLAIN,
  BAD,
  GOOD,
  DOUBT,
  FAINT,
  OTHER;

  /** Of an amount of which more is worse, such as a rise in risk. */
  public static Tone ofLoss(double loss) {
    return loss > 0 ? BAD : loss < 0 ? GOOD : PLAIN;
  }

  /** For series that only need telling apart. */
  public static Tone ofSeries(int place) {
    List<Tone> tones = List.of(PLAIN, DOUBT, GOOD, OTHER, FAINT, BAD);
    return tones.get(place % tones.size());
  }
}
