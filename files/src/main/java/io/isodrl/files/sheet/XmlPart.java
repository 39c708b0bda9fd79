package io.isodrl.files.sheet;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.isodrl.files.source.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks the tags of one part of a workbook. They go by their local names, which the usual format
 * and the strict one share. No entity is ever expanded.
 */
final class XmlPart implements Closeable {
  /** A character that XML cannot hold is written as in _x000D_. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final XMLInputFactory FACTORY = new InputFactoryImpl();

  private final InputStream bytes;
  private final XMLStreamReader xml;
  private int depth;

  XmlPart(InputStream bytes) throws IOException {
    this.bytes = bytes;
    try {
      xml = FACTORY.createXMLStreamReader(bytes);
    } catch (XMLStreamException e) {
      bytes.close();
      throw new IOException(e);
    }
  }

  /** Returns how many elements are open. */
  int depth() {
    return depth;
  }

  /** Moves to the next tag at any depth, or returns false at the end. */
  boolean next() throws IOException {
    return nextWithin(0);
  }

  /**
   * Moves to the next tag inside the element that is open at a depth, or returns false at its end.
   */
  boolean nextWithin(int outer) throws IOException {
    while (depth >= outer) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
    }
    return false;
  }

  private int step() throws IOException {
    int event;
    try {
      event = xml.next();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
    depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    if (depth > Limits.NESTING) {
      throw Limits.deepNesting();
    }
    return event;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Returns an attribute of the tag, or nothing if it has none of that name. */
  String attribute(String name) {
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      if (xml.getAttributeLocalName(k).equals(name)) {
        return xml.getAttributeValue(k);
      }
    }
    return "";
  }

  boolean isSet(String attribute) {
    return Set.of("1", "true").contains(attribute(attribute));
  }

  /** Returns the element's characters, and moves to its end. */
  String text() throws IOException {
    String text = "";
    for (int own = depth; depth >= own; ) {
      int event = step();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text = text.isEmpty() ? xml.getText() : withinLimit(text + xml.getText());
      }
    }
    return unescape(text);
  }

  /** As {@link #text}, for runs in several fonts. A guide to their pronunciation is left out. */
  String richText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; nextWithin(own); ) {
      if (is("t")) {
        withinLimit(text.append(text()));
      } else if (is("rPh")) {
        text();
      }
    }
    return text.toString();
  }

  private static <T extends CharSequence> T withinLimit(T text) throws IOException {
    if (text.length() > ZipCheck.MAX_RUN) {
      throw Limits.longCell(ZipCheck.MAX_RUN);
    }
    return text;
  }

  static String unescape(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
