package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.grid.Failures;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, read tag by tag. It can refer to nothing outside itself. */
final class XmlPart {
  /** How a workbook writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final MeteredStream bytes;
  private final XMLStreamReader xml;

  /** Whatever takes the tags of a part. */
  @FunctionalInterface
  interface Visitor {
    void visit(XmlPart part) throws XMLStreamException;
  }

  private XmlPart(MeteredStream bytes) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", 100);
    // Newer JDKs count each &amp; against these.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    this.bytes = bytes;
    bytes.startItem();
    this.xml = factory.createXMLStreamReader(bytes);
  }

  static void read(Archive archive, String path, Visitor visitor) {
    try (MeteredStream bytes = archive.open(path)) {
      visitor.visit(new XmlPart(bytes));
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw new BadInputException(
          archive.name()
              + " cannot be read as a workbook: "
              + Failures.reason(e).replaceFirst("\\.$", "")
              + ". Check that the file is whole, or save it again.");
    }
  }

  /** Moves to the next opening tag, unless the part or the named element ends first. */
  boolean nextWithin(String element) throws XMLStreamException {
    while (xml.hasNext()) {
      bytes.startItem();
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      } else if (event == XMLStreamConstants.END_ELEMENT && is(element)) {
        return false;
      }
    }
    return false;
  }

  boolean next() throws XMLStreamException {
    return nextWithin("");
  }

  boolean is(String element) {
    return xml.getLocalName().equals(element);
  }

  /** Empty if the tag has none of that name. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  String text() throws XMLStreamException {
    String text = xml.getElementText();
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  /** The runs of a text, without any guide to their pronunciation. */
  String richText() throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextWithin(element)) {
      phonetic |= is("rPh");
      if (is("t") && !phonetic && text.length() <= Sizes.LONGEST_CELL) {
        text.append(text());
      }
    }
    return text.toString();
  }
}
