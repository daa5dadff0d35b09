package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.io.IOException;
import java.io.InputStream;

/** Stops a file that unpacks to too much, or whose parser would gather too much at once. */
final class MeteredStream extends InputStream {
  private final InputStream in;
  private final String name;
  private final long most;
  private long count;
  private long itemStart = Long.MAX_VALUE;

  MeteredStream(InputStream in, String name, long most) {
    this.in = in;
    this.name = name;
    this.most = most;
  }

  /** Says that the parser has let go of all that it has read. */
  void startItem() {
    itemStart = count;
  }

  @Override
  public int read() throws IOException {
    int value = in.read();
    add(value < 0 ? 0 : 1);
    return value;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = in.read(bytes, offset, length);
    add(Math.max(0, read));
    return read;
  }

  private void add(int bytes) throws IOException {
    count += bytes;
    if (count > most) {
      throw new BadInputException(
          name
              + " unpacks to more than "
              + Words.bytes(most)
              + ", the limit for a file of its size. If it is sound, give it as plain CSV or as Parquet.");
    }
    if (count - itemStart > Sizes.LONGEST_LINE_BYTES) {
      throw new IOException(
          "a line or a cell is longer than the limit of " + Words.bytes(Sizes.LONGEST_LINE_BYTES));
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
