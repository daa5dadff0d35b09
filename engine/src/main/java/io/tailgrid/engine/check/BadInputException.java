package io.tailgrid.engine.check;

import java.util.List;

/** Input or settings that a person must mend. Each problem says where, what and how. */
public final class BadInputException extends RuntimeException {
  private final List<String> problems;
  private final long count;

  public BadInputException(String problem) {
    this(List.of(problem), 1);
  }

  BadInputException(List<String> problems, long count) {
    super(String.join("\n", problems));
    this.problems = List.copyOf(problems);
    this.count = count;
  }

  /** The first problems, in the order they were found. */
  public List<String> problems() {
    return problems;
  }

  /** How many were found, listed or not. */
  public long count() {
    return count;
  }
}
