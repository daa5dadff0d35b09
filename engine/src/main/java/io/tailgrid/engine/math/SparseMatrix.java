package io.tailgrid.engine.math;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable matrix that stores only what is not zero, row by row. Sums have a fixed order. */
public final class SparseMatrix implements Serializable {
  private final int columnCount;
  private final int[] rowStarts;
  private final int[] columns;
  private final double[] values;

  private SparseMatrix(int columnCount, int[] rowStarts, int[] columns, double[] values) {
    this.columnCount = columnCount;
    this.rowStarts = rowStarts;
    this.columns = columns;
    this.values = values;
  }

  /** Gives the terms of each row. */
  @FunctionalInterface
  public interface Rows {
    void fill(int row, Terms terms);
  }

  public static SparseMatrix of(int rowCount, int columnCount, Rows rows) {
    Builder builder = new Builder();
    for (int row = 0; row < rowCount; row++) {
      rows.fill(row, builder);
      builder.endRow();
    }
    return builder.build(columnCount);
  }

  public int rowCount() {
    return rowStarts.length - 1;
  }

  public void forEachIn(int row, Terms terms) {
    for (int i = rowStarts[row]; i < rowStarts[row + 1]; i++) {
      terms.add(columns[i], values[i]);
    }
  }

  /** The column of a row's only entry; -1 if it has none, or several. */
  public int soleColumn(int row) {
    return rowStarts[row + 1] - rowStarts[row] == 1 ? columns[rowStarts[row]] : -1;
  }

  public double firstValue(int row) {
    return values[rowStarts[row]];
  }

  public double[] times(double[] vector) {
    double[] product = new double[rowCount()];
    for (int row = 0; row < product.length; row++) {
      for (int i = rowStarts[row]; i < rowStarts[row + 1]; i++) {
        product[row] += values[i] * vector[columns[i]];
      }
    }
    return product;
  }

  public SparseMatrix times(SparseMatrix right) {
    return of(
        rowCount(),
        right.columnCount,
        (row, terms) ->
            forEachIn(
                row,
                (middle, left) ->
                    right.forEachIn(middle, (column, value) -> terms.add(column, left * value))));
  }

  /** Adds one row of the product with another matrix to a dense one. */
  public void addRowTimes(int row, SparseMatrix right, double[] sum) {
    for (int i = rowStarts[row]; i < rowStarts[row + 1]; i++) {
      for (int j = right.rowStarts[columns[i]]; j < right.rowStarts[columns[i] + 1]; j++) {
        sum[right.columns[j]] += values[i] * right.values[j];
      }
    }
  }

  public SparseMatrix transpose() {
    int[] starts = new int[columnCount + 1];
    for (int column : columns) {
      starts[column + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] rows = new int[columns.length];
    double[] moved = new double[values.length];
    for (int row = 0; row < rowCount(); row++) {
      for (int i = rowStarts[row]; i < rowStarts[row + 1]; i++) {
        int place = next[columns[i]]++;
        rows[place] = row;
        moved[place] = values[i];
      }
    }
    return new SparseMatrix(rowCount(), starts, rows, moved);
  }

  /** Builds a matrix whose number of columns is known only at the end. */
  public static final class Builder implements Terms {
    private final IntStream.Builder rowStarts = IntStream.builder().add(0);
    private int[] columns = new int[16];
    private double[] values = new double[16];

    /** For each column, one more than its place in the open row, or 0. */
    private int[] places = new int[16];

    private int rowStart;
    private int size;

    @Override
    public void add(int column, double value) {
      if (column >= places.length) {
        places = Arrays.copyOf(places, 2 * column);
      }
      if (places[column] > 0) {
        values[places[column] - 1] += value;
        return;
      }
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, size + size / 2);
        values = Arrays.copyOf(values, columns.length);
      }
      columns[size] = column;
      values[size] = value;
      places[column] = ++size;
    }

    /** Closes the open row, without the entries that have netted to zero. */
    public void endRow() {
      int kept = rowStart;
      for (int i = rowStart; i < size; i++) {
        places[columns[i]] = 0;
        if (values[i] != 0) {
          columns[kept] = columns[i];
          values[kept++] = values[i];
        }
      }
      size = kept;
      rowStart = kept;
      rowStarts.add(kept);
    }

    public SparseMatrix build(int columnCount) {
      return new SparseMatrix(
          columnCount,
          rowStarts.build().toArray(),
          Arrays.copyOf(columns, size),
          Arrays.copyOf(values, size));
    }
  }
}
