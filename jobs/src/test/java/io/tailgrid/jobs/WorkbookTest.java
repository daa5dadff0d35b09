package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailgrid.engine.check.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks, written part by part as ECMA-376 has them. */
class WorkbookTest {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String HEADER = row(text("date"), text("A"));

  @TempDir private Path folder;

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  /**
   * Each sheet is its attributes, a bar, and its rows. Style 1 is a date, 2 and 3 look like
   * percent.
   */
  private Path workbook(String properties, String... sheets) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      String[] sheet = sheets[i].split("\\|", 2);
      tabs.append("<sheet " + sheet[0] + " r:id='r" + i + "'/>");
      links.append(
          "<Relationship Id='r"
              + i
              + "' Type='"
              + RELATIONS
              + "/worksheet' Target='/xl/s"
              + i
              + ".xml'/>");
      parts.put(
          "xl/s" + i + ".xml", "<worksheet><sheetData>" + sheet[1] + "</sheetData></worksheet>");
    }
    for (String shared : List.of("styles", "sharedStrings")) {
      links.append(
          "<Relationship Id='"
              + shared
              + "' Type='"
              + RELATIONS
              + "/"
              + shared
              + "' Target='"
              + shared
              + ".xml'/>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='"
            + RELATIONS
            + "'>"
            + properties
            + "<sheets>"
            + tabs
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><r><t>S&amp;P</t></r><r><t>_x0020_500</t></r><rPh><t>esu</t></rPh></si></sst>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0&quot;% a day&quot;'/></numFmts>"
            + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
            + "<cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='10'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    return zip(parts);
  }

  private Path zip(Map<String, String> parts) throws IOException {
    Path file = folder.resolve("m.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  @Test
  void everyKindOfCellIsRead() throws IOException {
    String rows =
        "<row r='3'><c r='B3' t='str'><v>date</v></c><c r='D3' t='s'><v>0</v></c></row>"
            + "<row><c r='B4' s='1'><v>43921.75</v></c><c r='D4' s='2'><v>0.05</v></c></row>"
            + "<row><c r='B5' t='d'><v>2020-04-01T00:00:00</v></c><c r='D5' s='3'><f>1+1</f><v>2</v></c></row>"
            + "<row><c r='B6' s='1'><v>43923</v></c><c r='D6' t='e'><v>#N/A</v></c></row>";
    assertThat(Histories.of(workbook("", "name='a'|" + rows)).text())
        .isEqualTo("S&P 500 2020-03-31=0.05 2020-04-01=2");
    assertThat(
            Histories.of(
                    workbook(
                        "<workbookPr date1904='1'/>",
                        "name='a'|" + HEADER + row("<c s='1'><v>42459</v></c><c><v>1</v></c>")))
                .text())
        .isEqualTo("A 2020-03-31=1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <c><f>1+1</f></c>               | a formula whose value was not saved
      <c><f>1+1</f><v>0</v></c>       | a formula whose value was not saved
      <c t='e'><v>#DIV/0!</v></c>     | is a formula that failed
      <c s='1'><v>43921</v></c>       | "2020-03-31" is not a finite number
      <c t='s'><v>7</v></c>           | cannot be read as a workbook
      """)
  void aCellWithoutAValueIsRefused(String cell, String message) throws IOException {
    Path file =
        workbook(
            "<calcPr fullCalcOnLoad='1'/>",
            "name='a'|"
                + HEADER
                + row(text("2020-01-13"), "<c><v>1</v></c>")
                + row(text("2020-01-14"), cell));
    assertThatThrownBy(() -> Histories.of(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void oneOfSeveralSheetsMustBeNamed() throws IOException {
    IntFunction<String> rows =
        value -> "|" + HEADER + row(text("2020-01-13"), "<c><v>" + value + "</v></c>");
    Path file =
        workbook(
            "",
            "name='Old' state='hidden'" + rows.apply(1),
            "name='FX'" + rows.apply(2),
            "name='Rates'" + rows.apply(3));
    assertThatThrownBy(() -> Histories.of(file))
        .hasMessageContaining("could be: \"FX\", \"Rates\"", "sheet = ");
    assertThat(Histories.of(file, "market.sheet=rates").text()).isEqualTo("A 2020-01-13=3");
    assertThatThrownBy(() -> Histories.of(file, "market.sheet=Oil"))
        .hasMessageContaining("has no sheet \"Oil\"");
    assertThat(
            Histories.of(workbook("", "name='FX'" + rows.apply(2), "name='Market'" + rows.apply(3)))
                .text())
        .isEqualTo("A 2020-01-13=3");
  }

  @Test
  void aWorkbookCannotReachOutsideItself() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hidden words");
    Path file =
        zip(
            Map.of(
                "xl/_rels/workbook.xml.rels",
                "<Relationships/>",
                "xl/workbook.xml",
                "<!DOCTYPE a [<!ENTITY b SYSTEM '"
                    + secret.toUri()
                    + "'>]><workbook>&b;</workbook>"));
    assertThatThrownBy(() -> Histories.of(file))
        .hasMessageContaining("cannot be read as a workbook")
        .hasMessageNotContaining("hidden words");
  }

  @Test
  void aZipOfOneTableIsRead() throws IOException {
    assertThat(Histories.of(zip(Map.of("rates.csv", "date,A\n2020-01-13,1"))).text())
        .isEqualTo("A 2020-01-13=1");
    assertThatThrownBy(() -> Histories.of(zip(Map.of("a.csv", "", "b.csv", ""))))
        .hasMessageContaining("Unpack it");
  }
}
