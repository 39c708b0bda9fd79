package io.isodrl.files.sheet;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells a workbook's dates and times from its other numbers. They are numbers of days, in a style
 * that shows them so.
 */
final class DateFormats {
  private enum Shown {
    NUMBER,
    /** With a year. */
    DATE,
    /** Without one, as a time of day is. */
    CLOCK,
    /** As hours that go on past 24. */
    DURATION
  }

  /** Quoted text, escaped characters, and brackets such as [Red], in which a letter is no field. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern FIELD = Pattern.compile("[dmyhs]");
  private static final double MILLIS_A_DAY = 86_400_000;

  /** The number of 1 January 1970, in each of the two systems. */
  private static final int EPOCH_1900 = 25_569;

  private static final int EPOCH_1904 = 24_107;

  /** The first system counts a 29 February 1900, which never was. */
  private static final int FALSE_LEAP_DAY = 60;

  /** The last day that a spreadsheet can show is in the year 9999. */
  private static final int LAST_DAY = 2_958_465;

  /** Fewer days than this, shown with no year, are a length of time and no date of the 1900s. */
  private static final int LONGEST_CLOCK = 3650;

  private final List<Shown> styles = new ArrayList<>();
  private final boolean from1904;

  DateFormats(boolean from1904) {
    this.from1904 = from1904;
  }

  /**
   * Reads the cells' styles. Conditional formats have a list of their own, whose numbers may be the
   * same.
   */
  void read(XmlPart xml) throws IOException {
    Map<String, String> codes = new HashMap<>();
    while (xml.next()) {
      if (xml.is("numFmts")) {
        for (int list = xml.depth(); xml.nextWithin(list); ) {
          codes.put(
              xml.attribute("numFmtId"), xml.attribute("formatCode").toLowerCase(Locale.ROOT));
        }
      } else if (xml.is("cellXfs")) {
        for (int list = xml.depth(); xml.nextWithin(list); ) {
          if (xml.is("xf")) {
            String id = xml.attribute("numFmtId");
            String code = codes.get(id);
            styles.add(
                code == null ? builtIn(id.isEmpty() ? 0 : Integer.parseInt(id)) : ofCode(code));
          }
        }
      }
    }
  }

  private static Shown builtIn(int id) {
    return switch (id) {
      case 14, 15, 17, 22 -> Shown.DATE;
      case 46, 79 -> Shown.DURATION;
      case 16, 18, 19, 20, 21, 45, 47 -> Shown.CLOCK;
      // These differ among East Asian locales, and the last are Thai.
      default ->
          (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
              ? Shown.CLOCK
              : Shown.NUMBER;
    };
  }

  private static Shown ofCode(String code) {
    if (LITERALS.matcher(code).results().anyMatch(part -> part.group().matches("\\[(h+|m+|s+)]"))) {
      return Shown.DURATION;
    }
    String fields = LITERALS.matcher(code).replaceAll("");
    return fields.contains("y")
        ? Shown.DATE
        : FIELD.matcher(fields).find() ? Shown.CLOCK : Shown.NUMBER;
  }

  /**
   * Returns the moment that a number stands for, or null if it is just a number. A length of time
   * counts from 1970, as it does in a text file.
   */
  @Nullable Instant moment(int style, double days) {
    Shown shown = style < styles.size() ? styles.get(style) : Shown.NUMBER;
    if (shown == Shown.NUMBER || Math.abs(days) > LAST_DAY) {
      return null;
    }
    boolean isLength =
        shown == Shown.DURATION || (shown == Shown.CLOCK && Math.abs(days) < LONGEST_CLOCK);
    int epoch = from1904 ? EPOCH_1904 : EPOCH_1900 - (days >= 0 && days < FALSE_LEAP_DAY ? 1 : 0);
    return Instant.ofEpochMilli(Math.round((isLength ? days : days - epoch) * MILLIS_A_DAY));
  }
}
