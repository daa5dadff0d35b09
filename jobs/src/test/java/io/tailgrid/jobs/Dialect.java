package io.tailgrid.jobs;

import com.ibm.icu.util.ULocale;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** One way to save a table. It shares no code with the readers; ICU gives its Solar Hijri dates. */
record Dialect(
    Container container,
    char separator,
    Numbers numbers,
    String dates,
    String missing,
    Set<Quirk> quirks) {
  static final List<String> DATES =
      List.of(
          "yyyy-MM-dd",
          "yyyyMMdd",
          "yyyy/M/d",
          "yyyy.MM.dd",
          "dd/MM/yyyy",
          "M/d/yyyy",
          "d.M.yyyy",
          "dd-MM-yyyy",
          "dd-MMM-yyyy",
          "MMM d, yyyy",
          "EEEE, d MMMM yyyy",
          "yyyy-MM-dd'T23:30:00-05:00'",
          "yyyy-MM-dd '00:00:00+03:30'",
          "M/d/yyyy '12:00:00 AM'",
          "hijri yyyy/MM/dd",
          "hijri yyyyMMdd",
          "hijri dd/MM/yyyy");
  static final List<String> MISSING =
      List.of("", "NA", "#N/A", "null", "-", ".", "NaN", "ND", "n/a");

  /** The kind of file. */
  enum Container {
    UTF_8,
    UTF_8_WITH_MARK,
    UTF_16LE_WITH_MARK,
    UTF_16BE,
    GZIP,
    XLSX,
    XLSX_OF_TEXT
  }

  /** By its decimal mark and its mark of thousands. */
  enum Numbers {
    PLAIN(".", ""),
    ENGLISH(".", ","),
    GERMAN(",", "."),
    COMMA(",", ""),
    FRENCH(",", "\u202f"),
    SWISS(".", "'"),
    PERSIAN("٫", "٬");

    private final String point;
    private final String thousands;

    Numbers(String point, String thousands) {
      this.point = point;
      this.thousands = thousands;
    }
  }

  /** What may be added to any of them. */
  enum Quirk {
    TITLE,
    NOTE,
    UNITS,
    BLANK_LINES,
    UPPER_CASE,
    NEWEST_FIRST,
    QUOTED,
    PADDED,
    CRLF,
    TRAILING_SEPARATOR,
    BRACKETS,
    CURRENCY_SIGN,
    PERCENT_SIGN,
    PERSIAN_DIGITS,
    ARABIC_DIGITS
  }

  /** A number that may be shown in percent. */
  record Rate(double value) {}

  static Dialect random(Random random) {
    return new Dialect(
        any(random, List.of(Container.values())),
        any(random, List.of(',', ';', '\t', '|')),
        any(random, List.of(Numbers.values())),
        any(random, DATES),
        any(random, MISSING),
        Arrays.stream(Quirk.values())
            .filter(quirk -> random.nextInt(4) == 0)
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The cells are texts, doubles, rates, dates and nulls. */
  byte[] save(List<String> header, List<List<Object>> records) {
    List<List<Object>> lines = new ArrayList<>();
    if (quirks.contains(Quirk.TITLE)) {
      lines.addAll(
          List.of(
              List.of("Risk extract, all desks"),
              List.of("Made on:", LocalDate.of(2026, 1, 15)),
              List.of()));
    }
    lines.add(
        header.stream()
            .<Object>map(
                name -> quirks.contains(Quirk.UPPER_CASE) ? name.toUpperCase(Locale.ROOT) : name)
            .toList());
    if (quirks.contains(Quirk.UNITS)) {
      lines.add(Collections.nCopies(header.size(), "(unit)"));
    }
    for (int i = 0; i < records.size(); i++) {
      lines.add(records.get(quirks.contains(Quirk.NEWEST_FIRST) ? records.size() - 1 - i : i));
      if (quirks.contains(Quirk.BLANK_LINES) && i % 7 == 3) {
        lines.add(i % 2 == 0 ? List.of() : Collections.nCopies(header.size(), ""));
      }
    }
    if (quirks.contains(Quirk.NOTE)) {
      lines.addAll(List.of(List.of(), List.of("Source: the back office; figures are not audited")));
    }
    try {
      return switch (container) {
        case UTF_8 -> text(lines).getBytes(StandardCharsets.UTF_8);
        case UTF_8_WITH_MARK -> ("\ufeff" + text(lines)).getBytes(StandardCharsets.UTF_8);
        case UTF_16LE_WITH_MARK -> ("\ufeff" + text(lines)).getBytes(StandardCharsets.UTF_16LE);
        case UTF_16BE -> text(lines).getBytes(StandardCharsets.UTF_16BE);
        case GZIP -> gzip(text(lines).getBytes(StandardCharsets.UTF_8));
        case XLSX, XLSX_OF_TEXT -> workbook(lines);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private String text(List<List<Object>> lines) {
    String end =
        (quirks.contains(Quirk.TRAILING_SEPARATOR) ? String.valueOf(separator) : "")
            + (quirks.contains(Quirk.CRLF) ? "\r\n" : "\n");
    return lines.stream()
        .map(
            line ->
                line.stream()
                    .map(this::spelled)
                    .map(this::quoted)
                    .collect(Collectors.joining(String.valueOf(separator), "", end)))
        .collect(Collectors.joining());
  }

  private String quoted(String cell) {
    String padded = quirks.contains(Quirk.PADDED) ? " " + cell + " " : cell;
    return quirks.contains(Quirk.QUOTED) || cell.indexOf(separator) >= 0
        ? '"' + padded.replace("\"", "\"\"") + '"'
        : padded;
  }

  private byte[] workbook(List<List<Object>> lines) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "The table is on the next sheet.");
      Worksheet sheet = book.newWorksheet("Data");
      for (int row = 0; row < lines.size(); row++) {
        for (int column = 0; column < lines.get(row).size(); column++) {
          Object cell = lines.get(row).get(column);
          Object typed = container == Container.XLSX ? cell : null;
          if (typed instanceof Double value) {
            sheet.value(row, column, value);
          } else if (typed instanceof Rate rate) {
            sheet.value(row, column, rate.value());
            sheet.style(row, column).format("0.00%").set();
          } else if (typed instanceof LocalDate date) {
            sheet.value(row, column, date);
            sheet.style(row, column).format("dd/mm/yy").set();
          } else {
            sheet.value(row, column, spelled(cell));
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private String spelled(Object cell) {
    if (cell instanceof Double value) {
      return number(BigDecimal.valueOf(value), quirks.contains(Quirk.CURRENCY_SIGN) ? "€#" : "#");
    } else if (cell instanceof Rate rate) {
      BigDecimal value = BigDecimal.valueOf(rate.value());
      return quirks.contains(Quirk.PERCENT_SIGN)
          ? number(value.movePointRight(2), "#%")
          : number(value, "#");
    } else if (cell instanceof LocalDate date) {
      return inDigits(date(date));
    }
    return cell == null ? missing : cell.toString();
  }

  private String number(BigDecimal value, String frame) {
    String[] parts = value.abs().stripTrailingZeros().toPlainString().split("\\.", -1);
    // Two decimals at least, as a spreadsheet shows them, so that each column tells its mark.
    String fraction = parts.length == 1 ? "00" : parts[1].length() == 3 ? parts[1] + "0" : parts[1];
    String text =
        frame.replace(
            "#",
            parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", numbers.thousands)
                + numbers.point
                + fraction);
    return inDigits(
        value.signum() >= 0
            ? text
            : quirks.contains(Quirk.BRACKETS) ? "(" + text + ")" : "-" + text);
  }

  private String date(LocalDate date) {
    if (!dates.startsWith("hijri ")) {
      return DateTimeFormatter.ofPattern(dates, Locale.US).format(date);
    }
    com.ibm.icu.text.SimpleDateFormat format =
        new com.ibm.icu.text.SimpleDateFormat(
            dates.substring("hijri ".length()), new ULocale("en@calendar=persian"));
    format.setTimeZone(com.ibm.icu.util.TimeZone.GMT_ZONE);
    return format.format(date.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli());
  }

  private String inDigits(String text) {
    char zero =
        quirks.contains(Quirk.PERSIAN_DIGITS)
            ? '۰'
            : quirks.contains(Quirk.ARABIC_DIGITS) ? '٠' : '0';
    StringBuilder spelled = new StringBuilder();
    text.chars()
        .forEach(
            letter ->
                spelled.appendCodePoint(
                    letter >= '0' && letter <= '9' ? letter - '0' + zero : letter));
    return spelled.toString();
  }
}
