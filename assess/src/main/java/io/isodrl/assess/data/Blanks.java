package io.isodrl.assess.data;

import io.isodrl.text.Words;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills the blanks of a sentence, each with the next value. A blank names a way to write it, or a
 * noun to count, or two wordings such as {is|are}: the first is for true.
 */
final class Blanks {
  private static final Pattern BLANK = Pattern.compile("\\{([^}]*)}");

  private Blanks() {}

  static String fill(String sentence, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    String filled =
        BLANK
            .matcher(sentence)
            .replaceAll(blank -> Matcher.quoteReplacement(write(blank.group(1), next.next())));
    assert !next.hasNext() : sentence;
    return filled;
  }

  private static String write(String blank, Object value) {
    if (value instanceof Boolean isFirst) {
      return blank.split("\\|", -1)[isFirst ? 0 : 1];
    }
    if (value instanceof List<?> list) {
      return write(blank, list.stream().map(String::valueOf).toList());
    }
    return switch (blank) {
      case "text" -> value.toString();
      case "name" -> Words.quote(value.toString());
      case "figure" -> Words.figure(((Number) value).doubleValue());
      case "percent" -> Words.percent(((Number) value).doubleValue());
      default -> Words.count(((Number) value).longValue(), blank);
    };
  }

  private static String write(String blank, List<String> items) {
    return switch (blank) {
      case "cause" ->
          items.isEmpty() ? "" : " The tables differ most in " + Words.quoteAll(items) + ".";
      case "span" -> (items.size() == 1 ? "one value, " : "range of ") + String.join(" to ", items);
      case "rows" -> (items.size() == 1 ? "row " : "rows ") + String.join(", ", items);
      default -> Words.quoteAll(items);
    };
  }
}
