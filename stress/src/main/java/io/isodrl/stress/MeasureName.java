package io.isodrl.stress;

import io.isodrl.text.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a measure, taken apart.
 *
 * @param kind "p" for a quantile, "es" for an expected shortfall, or else the whole name
 * @param percent the level of those two, or nothing
 */
record MeasureName(String kind, String percent) {
  private static final List<String> OF_CLASSES = List.of("precision", "recall", "f1");

  /** Four decimals keep a tail a thousand times larger than what counts as a tie. */
  private static final Pattern NAME =
      Pattern.compile("(p|es)(\\d{1,2}(?:\\.\\d{1,4})?)|mean|rmse|precision|recall|f1");

  static MeasureName of(String text) {
    Matcher name = NAME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!name.matches() || (name.group(2) != null && Double.parseDouble(name.group(2)) == 0)) {
      throw new IllegalArgumentException(
          "the measure %s is unknown. Choose mean; a quantile such as p99 or an expected shortfall such as es97.5, above 0 and below 100; or with labels rmse, precision, recall or f1."
              .formatted(Words.quote(text)));
    }
    return name.group(1) == null
        ? new MeasureName(name.group(), "")
        : new MeasureName(name.group(1), name.group(2));
  }

  static MeasureName withoutLabels(String text) {
    MeasureName name = of(text);
    if (name.isOfClasses() || name.kind.equals("rmse")) {
      throw new IllegalArgumentException(
          "the measure " + name.text() + " needs labels and predictions, in place of losses.");
    }
    return name;
  }

  boolean isOfClasses() {
    return OF_CLASSES.contains(kind);
  }

  double level() {
    return new BigDecimal(percent).movePointLeft(2).doubleValue();
  }

  /** Returns what the level leaves, in percent. */
  String rest() {
    return BigDecimal.valueOf(100).subtract(new BigDecimal(percent)).toPlainString();
  }

  String text() {
    return kind + percent;
  }
}
