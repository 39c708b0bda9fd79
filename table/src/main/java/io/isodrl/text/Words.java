package io.isodrl.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Names, lists and figures as they stand in a sentence. */
public final class Words {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\uFEFF\\u200B]+");
  private static final int MAX_QUOTED = 60;
  private static final int MAX_LISTED = 6;

  private Words() {}

  /** Returns a name without the case and spacing that do not tell it from another. */
  public static String fold(String name) {
    return plain(name).toLowerCase(Locale.ROOT);
  }

  /** Returns one spelling for texts that look the same: accents composed, and spaces plain. */
  public static String plain(String text) {
    return isBareAscii(text)
        ? text
        : SPACES.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll(" ").strip();
  }

  /** Most cells are, and have nothing to compose or strip. */
  private static boolean isBareAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) <= ' ' || text.charAt(at) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Returns the first two texts that differ and have the same loose form, if any do. */
  public static Optional<List<String>> firstAlike(
      List<String> texts, UnaryOperator<String> loosely) {
    Map<String, String> seen = new HashMap<>();
    for (String text : texts) {
      String first = seen.computeIfAbsent(loosely.apply(text), form -> text);
      if (!first.equals(text)) {
        return Optional.of(List.of(first, text));
      }
    }
    return Optional.empty();
  }

  /** Returns a user's text short, on one line, and with nothing that steers a terminal. */
  public static String tame(String text) {
    String shown =
        text.codePointCount(0, text.length()) > MAX_QUOTED
            ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "..."
            : text;
    return shown.replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]", "?");
  }

  public static String quote(String text) {
    return '"' + tame(text) + '"';
  }

  /** Returns the start of a message about a column. */
  public static String place(String table, String column) {
    return table + ", column " + quote(column) + ": ";
  }

  /** Returns the start of a message about a file's cell. Rows count from 1. */
  public static String place(String file, long row, String column) {
    return place(file + ", row " + row, column);
  }

  /** Returns the first few texts quoted, as in: "a", "b" and 7 more. */
  public static String quoteAll(List<String> texts) {
    List<String> shown = texts.stream().limit(MAX_LISTED).map(Words::quote).toList();
    if (texts.size() > MAX_LISTED) {
      return String.join(", ", shown) + " and " + (texts.size() - MAX_LISTED) + " more";
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** Returns a share in percent. Only 0 and 1 come out as 0% and 100%. */
  public static String percent(double share) {
    if (share > 0 && share < 0.0005) {
      return "under 0.1%";
    }
    if (share >= 0.995 && share < 1) {
      return "over 99%";
    }
    return String.format(
        Locale.ROOT, share > 0 && share < 0.0995 ? "%.1f%%" : "%.0f%%", 100 * share);
  }

  /** Returns a value to four digits, or to a whole number if that has more. */
  public static String figure(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size >= 1e15 || (size > 0 && size < 1e-5)) {
      return String.format(Locale.ROOT, "%.3e", value);
    }
    return size >= 1000
        ? String.format(Locale.ROOT, "%,.0f", value)
        : BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  /**
   * As {@link #figure}, or "just over" a limit where four digits would not show which side it is
   * on.
   */
  public static String figureBeside(double value, double limit) {
    boolean looksEqual = value != limit && figure(value).equals(figure(limit));
    return (looksEqual ? value > limit ? "just over " : "just under " : "") + figure(value);
  }

  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
