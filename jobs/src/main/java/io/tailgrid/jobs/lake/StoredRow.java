package io.tailgrid.jobs.lake;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.check.Words;
import java.time.LocalDate;
import org.apache.parquet.example.data.Group;

/** A row of a result table, by column name. */
public record StoredRow(Group cells) {
  /** False for a null, and for a column that the release which wrote it did not have. */
  public boolean has(String column) {
    return cells.getType().containsField(column) && cells.getFieldRepetitionCount(column) > 0;
  }

  public String text(String column) {
    return cells.getString(column, 0);
  }

  public double number(String column) {
    return cells.getDouble(column, 0);
  }

  public int integer(String column) {
    return cells.getInteger(column, 0);
  }

  public long count(String column) {
    return cells.getLong(column, 0);
  }

  public LocalDate date(String column) {
    return LocalDate.ofEpochDay(integer(column));
  }

  /** Whether its key is this one. */
  boolean isOf(Figure figure, int horizonDays) {
    return text("method").equals(Words.label(figure.method()))
        && number("confidence") == figure.confidence().level().doubleValue()
        && integer("horizon_days") == horizonDays;
  }
}
