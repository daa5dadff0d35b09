package io.tailgrid.engine.check;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Gathers problems, so that one run reports them all and not only the first. */
public final class Problems {
  private static final int MOST_LISTED = 50;
  private static final int MOST_OF_A_KIND = 5;

  private final Set<String> listed = new LinkedHashSet<>();
  private final Map<String, Integer> kinds = new HashMap<>();
  private long unlisted;

  public void add(String problem) {
    if (listed.size() < MOST_LISTED) {
      listed.add(problem);
    } else if (!listed.contains(problem)) {
      unlisted++;
    }
  }

  /** A fault that every row of a table may have, and that must not crowd out the others. */
  public void addOfKind(String kind, String problem) {
    if (listed.contains(problem)) {
      return;
    }
    if (kinds.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
      add(problem);
    } else {
      unlisted++;
    }
  }

  /** Runs a step, and keeps its problems in place of its result if it has any. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BadInputException e) {
      e.problems().forEach(this::add);
      unlisted += e.count() - e.problems().size();
      return Optional.empty();
    }
  }

  /** Runs a step that has no result, and says whether it went without a problem. */
  public boolean passes(Runnable step) {
    return attempt(
            () -> {
              step.run();
              return true;
            })
        .isPresent();
  }

  public boolean isEmpty() {
    return listed.isEmpty();
  }

  public void throwIfAny() {
    if (!isEmpty()) {
      throw toException();
    }
  }

  public BadInputException toException() {
    return new BadInputException(List.copyOf(listed), listed.size() + unlisted);
  }
}
