package io.tailgrid.jobs.grid;

import java.io.EOFException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what went wrong beneath the layers that Spark wraps a failure in. */
public final class Failures {
  private static final int DEEPEST = 50;

  private Failures() {}

  /** The failure, then what caused it, and so on. */
  public static List<Throwable> chain(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST).toList();
  }

  public static <T extends Throwable> Optional<T> causeOf(Throwable failure, Class<T> type) {
    return chain(failure).stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** The first line of the innermost cause. */
  public static String reason(Throwable failure) {
    List<Throwable> chain = chain(failure);
    Throwable root = chain.get(chain.size() - 1);
    return Objects.requireNonNullElse(root.getMessage(), "")
        .lines()
        .findFirst()
        .orElse(
            root instanceof EOFException ? "it ends too soon" : root.getClass().getSimpleName());
  }
}
