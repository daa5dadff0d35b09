package io.tailgrid.engine.capital;

import org.jspecify.annotations.Nullable;

/**
 * What a position says of who issued it.
 *
 * @param issue names a bond or a share, whose positions net
 * @param market the national market of a share
 */
public record Issuer(
    @Nullable Category category, Rating rating, @Nullable String issue, @Nullable String market) {
  public static final Issuer UNKNOWN = new Issuer(null, Rating.UNRATED, null, null);

  /** Of a bond. */
  public enum Category {
    GOVERNMENT,
    QUALIFYING,
    OTHER
  }
}
