package io.tailgrid.jobs.input;

import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.Track;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.table.Row;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** A digest of what was read, whatever the order of its rows and columns. */
final class Fingerprint {
  private static final BigInteger MODULUS = BigInteger.ONE.shiftLeft(128);

  private final MessageDigest digest;
  private BigInteger sum = BigInteger.ZERO;

  Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  static String of(MarketHistory history) {
    Fingerprint fingerprint = new Fingerprint();
    fingerprint.add(
        "", history.dates().stream().mapToDouble(date -> (double) date.toEpochDay()).toArray());
    for (Track used : history.tracks()) {
      fingerprint.add(used.factor().name(), new double[] {used.today()});
      Stream.iterate(used, Objects::nonNull, Track::proxy)
          .forEach(track -> fingerprint.add(track.factor().name(), track.levels()));
    }
    return fingerprint.text();
  }

  /** That of all the rows behind some others. */
  static String sumOf(Collection<String> texts) {
    Fingerprint all = new Fingerprint();
    texts.forEach(text -> all.sum = all.sum.add(new BigInteger(text, 16)).mod(MODULUS));
    return all.text();
  }

  /** Adds the cells of the given columns that are not empty. */
  void add(Row row, List<Integer> columns) {
    for (int column : columns) {
      String text = Cells.text(row.cell(column));
      if (!text.isEmpty()) {
        update(row.header().names().get(column).toLowerCase(Locale.ROOT));
        // The digits that Java prints for a double changed in JDK 19.
        update(row.cell(column) instanceof Double value ? Double.toHexString(value) : text);
      }
    }
    endRow();
  }

  void add(String name, double[] values) {
    update(name);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update(bytes);
    endRow();
  }

  private void update(String text) {
    digest.update(text.getBytes(StandardCharsets.UTF_8));
    digest.update((byte) 0);
  }

  private void endRow() {
    sum = sum.add(new BigInteger(1, digest.digest())).mod(MODULUS);
  }

  /** 32 hexadecimal digits. */
  String text() {
    return String.format(Locale.ROOT, "%032x", sum);
  }

  /** Adds all that another has. */
  void add(Fingerprint other) {
    sum = sum.add(other.sum).mod(MODULUS);
  }
}
