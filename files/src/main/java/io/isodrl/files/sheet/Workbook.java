package io.isodrl.files.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.isodrl.files.message.Unreadable;
import io.isodrl.files.source.TemporaryFiles;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * An xlsx file: a zip of XML parts, which find each other through lists of relationships
 * (ECMA-376).
 */
final class Workbook implements Closeable {
  /** A sheet's name, and that of its part. */
  record Sheet(String name, String part, boolean isVisible) {}

  private record Relationship(String id, String type, String part) {}

  final List<Sheet> sheets = new ArrayList<>();
  final SharedStrings strings = new SharedStrings();
  DateFormats dates = new DateFormats(false);

  /**
   * Whether its writer asks for every formula to be calculated on opening, as one does that cannot
   * calculate.
   */
  boolean isUncalculated;

  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new HashMap<>();
  private final ZipCheck check;

  /** The parts that have been checked, and whether each may merge cells. */
  private final Map<String, Boolean> mayMerge = new HashMap<>();

  Workbook(Path path, TemporaryFiles temporary) throws IOException {
    check = new ZipCheck(Files.size(path));
    try {
      zip = new ZipFile(path.toFile(), ISO_8859_1);
    } catch (ZipException | EOFException e) {
      throw Unreadable.damaged("it starts as a workbook does, and has no list of its parts");
    }
    try {
      zip.stream().forEach(entry -> parts.put(key(entry.getName()), entry));
      String main = related("", "officeDocument").stream().findFirst().orElse("xl/workbook.xml");
      if (!parts.containsKey(main) || !main.matches(".*book[^/]*\\.xml")) {
        throw new Unreadable(
            "this is a zip archive, and not an xlsx workbook. Unpack it, or save it as xlsx or"
                + " CSV");
      }
      read(main, temporary);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The names of parts match in any case, and some writers put backslashes in them. */
  private static String key(String part) {
    return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  private void read(String main, TemporaryFiles temporary) throws IOException {
    Map<String, String> byId = new HashMap<>();
    relationships(main).forEach(one -> byId.put(one.id, one.part));
    try (XmlPart xml = open(main)) {
      while (xml.next()) {
        if (xml.is("sheet")) {
          boolean isHidden = xml.attribute("state").toLowerCase(Locale.ROOT).endsWith("hidden");
          sheets.add(
              new Sheet(
                  XmlPart.unescape(xml.attribute("name")),
                  byId.getOrDefault(xml.attribute("id"), ""),
                  !isHidden));
        }
        dates = xml.isSet("date1904") ? new DateFormats(true) : dates;
        isUncalculated |= xml.is("calcPr") && xml.isSet("fullCalcOnLoad");
      }
    }
    for (String part : related(main, "styles")) {
      try (XmlPart xml = open(part)) {
        dates.read(xml);
      }
    }
    // Some writers name this part and leave it out. A cell that points into it is then refused.
    for (String part :
        related(main, "sharedStrings").stream().filter(parts::containsKey).toList()) {
      try (XmlPart xml = open(part)) {
        strings.read(xml, temporary);
      }
    }
  }

  private List<Relationship> relationships(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Relationship> found = new ArrayList<>();
    if (parts.containsKey(list)) {
      try (XmlPart xml = open(list)) {
        while (xml.next()) {
          if (xml.is("Relationship")) {
            found.add(
                new Relationship(
                    xml.attribute("Id"),
                    xml.attribute("Type"),
                    resolve(folder, xml.attribute("Target"))));
          }
        }
      }
    }
    return found;
  }

  private static String resolve(String folder, String target) {
    String path = key(target.startsWith("/") ? target : folder + target).replace("/./", "/");
    return path.replaceAll("[^/]+/\\.\\./", "");
  }

  /** Returns the parts of a type that a part names. */
  List<String> related(String part, String type) throws IOException {
    return relationships(part).stream()
        .filter(one -> one.type.endsWith("/" + type))
        .map(Relationship::part)
        .toList();
  }

  boolean mayMerge(Sheet sheet) {
    return mayMerge.getOrDefault(sheet.part, true);
  }

  XmlPart open(String part) throws IOException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw Unreadable.damaged("a part is missing");
    }
    if (!mayMerge.containsKey(part)) {
      mayMerge.put(part, check.check(zip, entry));
    }
    return new XmlPart(zip.getInputStream(entry));
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      strings.close();
    }
  }
}
