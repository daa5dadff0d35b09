package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.jobs.cell.Notation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A file of text, and the encoding that the whole of it shows.
 *
 * @param head its first characters
 * @param mostLines a bound on the number of its lines
 */
record TextFile(String name, Bytes bytes, Charset charset, String head, long mostLines) {
  /** Stands for bytes that mean nothing in the encoding. Unicode keeps it out of all text. */
  static final char UNDECODABLE = 0xFFFF;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final int HEAD = 1 << 16;
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Charset ARABIC = Charset.forName("windows-1256");

  /** What reading it in some encoding comes to. */
  private static final class Tally {
    private final StringBuilder head = new StringBuilder();
    private long lineEnds;
    private long undecodable;
    private long beyondAscii;

    /** Neighbouring letters of which both are beyond ASCII, less those of which one is. */
    private long foreignLead;

    private char last;

    void add(char letter) {
      lineEnds += letter == '\r' || (letter == '\n' && last != '\r') ? 1 : 0;
      if (letter >= 0x80 || last >= 0x80) {
        undecodable += letter == UNDECODABLE ? 1 : 0;
        beyondAscii += letter >= 0x80 && letter != UNDECODABLE ? 1 : 0;
        if (Character.isLetter(letter) && Character.isLetter(last)) {
          foreignLead += letter >= 0x80 && last >= 0x80 ? 1 : -1;
        }
      }
      last = letter;
    }
  }

  /** The table's own encoding is obeyed; the general one serves only where it is not Unicode. */
  static TextFile of(
      String name, Bytes bytes, Notation own, Notation general, Consumer<Finding> findings)
      throws IOException {
    Optional<Charset> told = unicodeOf(bytes).or(own::encoding);
    Charset charset = told.orElse(StandardCharsets.UTF_8);
    Tally tally = tally(bytes, charset);
    // A few bad bytes among many good ones are damage, which is reported with its line.
    if (told.isEmpty() && tally.undecodable > tally.beyondAscii && tally.head.indexOf("\0") < 0) {
      charset = general.encoding().orElse(tally(bytes, WESTERN).foreignLead > 0 ? ARABIC : WESTERN);
      tally = tally(bytes, charset);
      if (general.encoding().isEmpty()) {
        findings.accept(
            Finding.warning(
                "assumed_format",
                name,
                null,
                name
                    + " is not Unicode, and is read as "
                    + charset
                    + ". Set encoding to say so, or to name another."));
      }
    }
    return new TextFile(name, bytes, charset, tally.head.toString(), tally.lineEnds + 1);
  }

  /** By its byte-order mark, or by the zeros that ASCII has in UTF-16. */
  private static Optional<Charset> unicodeOf(Bytes bytes) throws IOException {
    byte[] start;
    try (InputStream in = bytes.open()) {
      start = in.readNBytes(1024);
    }
    String hex = HexFormat.of().formatHex(start);
    int[] zeros = new int[2];
    IntStream.range(0, start.length).filter(i -> start[i] == 0).forEach(i -> zeros[i % 2]++);
    boolean wide = Math.abs(zeros[0] - zeros[1]) > start.length / 16;
    if (hex.startsWith("efbbbf")) {
      return Optional.of(StandardCharsets.UTF_8);
    } else if (hex.startsWith("fffe0000") || hex.startsWith("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    } else if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
        .filter(any -> wide);
  }

  private static Tally tally(Bytes bytes, Charset charset) throws IOException {
    Tally tally = new Tally();
    char[] letters = new char[HEAD];
    try (InputStream in = bytes.open();
        Reader text = decode(in, charset)) {
      for (int count = text.read(letters); count >= 0; count = text.read(letters)) {
        tally.head.append(letters, 0, Math.min(count, HEAD - tally.head.length()));
        for (int i = 0; i < count; i++) {
          tally.add(letters[i]);
        }
      }
    }
    return tally;
  }

  static Reader decode(InputStream in, Charset charset) throws IOException {
    Reader text =
        new BufferedReader(
            new InputStreamReader(
                in,
                charset
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE)
                    .replaceWith(String.valueOf(UNDECODABLE))));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }
}
