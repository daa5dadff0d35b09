package io.tailgrid.jobs.cell;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all the cells of a table show of how its columns are written. */
public final class Survey {
  private static final int COMPACT_DATE_DIGITS = 8;

  private final List<MarkSurvey> marks;
  private final List<OrderSurvey> orders;

  public Survey(int columns) {
    marks = Stream.generate(MarkSurvey::new).limit(columns).toList();
    orders = Stream.generate(OrderSurvey::new).limit(columns).toList();
  }

  public void add(int column, @Nullable Object cell, Supplier<String> origin) {
    if (cell instanceof LocalDate date) {
      orders.get(column).add(date);
    } else if (cell instanceof String text
        && !text.isEmpty()
        && (!marks.get(column).add(text, origin)
            || (text.length() == COMPACT_DATE_DIGITS && text.indexOf('.') < 0))) {
      orders.get(column).add(text, origin);
    }
  }

  MarkSurvey marks(int column) {
    return marks.get(column);
  }

  OrderSurvey orders(int column) {
    return orders.get(column);
  }

  /** The mark of all the columns that show one, if they agree. */
  Optional<DecimalMark> commonMark() {
    return only(marks.stream().flatMap(column -> column.testimony().stream()));
  }

  /** The same for the order of dates. */
  Optional<DateOrder> commonOrder() {
    return only(orders.stream().flatMap(column -> column.order().stream()));
  }

  private static <T> Optional<T> only(Stream<T> values) {
    List<T> distinct = values.distinct().toList();
    return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
  }
}
