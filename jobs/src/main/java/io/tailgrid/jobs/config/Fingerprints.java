package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Digests of what a run used: of the market, only the needed factors on the needed dates.
 *
 * @param scope the as-of date, and after a space the settings that decide which dates are needed
 */
public record Fingerprints(String scope, Map<Input, String> digests) {

  /** A table that a run reads. */
  public enum Input {
    MARKET,
    POSITIONS,
    FACTORS,
    COVARIANCE,
    SUPPLIED,
    ACTUAL_PNL,
    BOOKS,
    RULES
  }

  private static final String GROUP = "fingerprint.";

  /** Those of the run whose {@code run.conf} this is, if it is one. */
  static Fingerprints read(Settings settings) {
    Map<Input, String> digests = new EnumMap<>(Input.class);
    for (Input input : Input.values()) {
      settings
          .unrecorded(GROUP + Words.label(input), ValueType.TEXT)
          .ifPresent(digest -> digests.put(input, digest));
    }
    return new Fingerprints(
        settings.unrecorded(GROUP + "scope", ValueType.TEXT).orElse(""), digests);
  }

  public Fingerprints with(Input input, String digest) {
    Map<Input, String> all = new TreeMap<>(digests);
    all.put(input, digest);
    return new Fingerprints(scope, all);
  }

  public void recordIn(Settings settings) {
    settings.resolveAs(GROUP + "scope", scope);
    digests.forEach((input, digest) -> settings.resolveAs(GROUP + Words.label(input), digest));
  }

  /** On another date, or over another window, other data are no surprise. */
  public List<Finding> changesSince(Fingerprints earlier) {
    boolean sameDate = scope.split(" ", 2)[0].equals(earlier.scope.split(" ", 2)[0]);
    return digests.keySet().stream()
        .filter(input -> input == Input.MARKET ? scope.equals(earlier.scope) : sameDate)
        .filter(input -> earlier.digests.containsKey(input))
        .filter(input -> !Objects.equals(earlier.digests.get(input), digests.get(input)))
        .map(Words::label)
        .map(
            input ->
                Finding.warning(
                    "inputs_changed",
                    input,
                    null,
                    "What this run uses of "
                        + input
                        + " has changed since the run whose run.conf it repeats, so the results may differ."))
        .toList();
  }
}
