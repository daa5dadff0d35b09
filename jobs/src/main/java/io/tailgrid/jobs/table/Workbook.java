package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.DateReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;

/**
 * What the sheets of an xlsx file share. It is read here because POI is larger than all the rest of
 * the jar, and the light readers fail on ISO dates and on workbooks without styles.
 */
final class Workbook {
  static final String MAIN_PART = "xl/workbook.xml";

  /** What a text costs beside its letters. */
  private static final int BYTES_A_TEXT = 48;

  private static final int MOST_ITEMS = 1 << 17;

  private final Archive archive;
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<CellStyle> styles = new ArrayList<>();
  private LocalDate epoch = DateReader.SPREADSHEET_EPOCH;
  private boolean uncalculated;

  /** A worksheet, and the part that holds it. */
  record Tab(String title, String part, boolean hidden) {}

  Workbook(Archive archive) {
    this.archive = archive;
    Map<String, String> worksheets = new HashMap<>();
    Map<String, String> shared = new HashMap<>();
    XmlPart.read(
        archive,
        "xl/_rels/workbook.xml.rels",
        xml -> {
          while (xml.next() && isFew(worksheets.keySet())) {
            String type = xml.attribute("Type");
            String target = xml.attribute("Target").toLowerCase(Locale.ROOT);
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            if (type.endsWith("/worksheet")) {
              worksheets.put(xml.attribute("Id"), part);
            } else if (archive.paths().contains(part)) {
              shared.put(part, type);
            }
          }
        });
    XmlPart.read(archive, MAIN_PART, xml -> readTabs(xml, worksheets));
    shared.forEach(
        (part, type) -> {
          if (type.endsWith("/sharedStrings")) {
            XmlPart.read(archive, part, this::readTexts);
          } else if (type.endsWith("/styles")) {
            XmlPart.read(archive, part, this::readStyles);
          }
        });
  }

  private static boolean isFew(Collection<?> items) throws XMLStreamException {
    if (items.size() > MOST_ITEMS) {
      throw new XMLStreamException("it has more sheets or styles than any spreadsheet allows");
    }
    return true;
  }

  private void readTabs(XmlPart xml, Map<String, String> worksheets) throws XMLStreamException {
    while (xml.next()) {
      if (xml.is("workbookPr") && xml.flag("date1904")) {
        epoch = LocalDate.of(1904, 1, 1);
      } else if (xml.is("calcPr")) {
        uncalculated = xml.flag("fullCalcOnLoad");
      } else if (xml.is("sheet") && worksheets.containsKey(xml.attribute("id"))) {
        tabs.add(
            new Tab(
                xml.attribute("name"),
                Objects.requireNonNull(worksheets.remove(xml.attribute("id"))),
                xml.attribute("state").endsWith("idden")));
      }
    }
  }

  private void readTexts(XmlPart xml) throws XMLStreamException {
    long held = 0;
    while (xml.next()) {
      if (xml.is("si")) {
        String text = xml.richText();
        texts.add(text);
        held += BYTES_A_TEXT + 2L * text.length();
        if (held > Sizes.mostHeldBytes()) {
          throw Archive.tooLarge(archive.name());
        }
      }
    }
  }

  private void readStyles(XmlPart xml) throws XMLStreamException {
    Map<String, CellStyle> custom = new HashMap<>();
    while (xml.next()) {
      if (xml.is("numFmts")) {
        while (xml.nextWithin("numFmts") && isFew(custom.keySet())) {
          custom.put(xml.attribute("numFmtId"), CellStyle.ofCode(xml.attribute("formatCode")));
        }
      } else if (xml.is("cellXfs")) {
        while (xml.nextWithin("cellXfs") && isFew(styles)) {
          if (xml.is("xf")) {
            String id = xml.attribute("numFmtId");
            styles.add(custom.getOrDefault(id, CellStyle.ofId(Integer.parseInt("0" + id))));
          }
        }
      }
    }
  }

  Archive archive() {
    return archive;
  }

  List<Tab> tabs() {
    return tabs;
  }

  String text(int index) throws XMLStreamException {
    if (index < 0 || index >= texts.size()) {
      throw new XMLStreamException("a cell refers to a text that is not there");
    }
    return texts.get(index);
  }

  Object number(double value, int style) {
    return (style < styles.size() ? styles.get(style) : CellStyle.PLAIN).cellOf(value, epoch);
  }

  /** Whether a program wrote it that leaves its formulas at 0, for a spreadsheet to work out. */
  boolean isUncalculated() {
    return uncalculated;
  }
}
