package io.isodrl.files.source;

import java.util.regex.Pattern;

/** What a row calls itself in its first filled cell. */
public enum SummaryLabel {
  NONE,
  SUM,
  MEAN;

  private static final int MAX_LENGTH = 32;

  private static final Pattern SUMS =
      Pattern.compile(
          "(?i)\\s*((grand"
              + " |sub)?totals?|totale|totaal|gesamt(summe|ergebnis)?|sum|summe|suma|somme)("
              + " \\(.*\\))? ?:?\\s*");
  private static final Pattern MEANS =
      Pattern.compile("(?i)\\s*(mean|average|mittelwert|moyenne) ?:?\\s*");

  public static SummaryLabel of(String text) {
    if (text.length() < 3 || !mayBe(text.charAt(0), text.charAt(1), text.length())) {
      return NONE;
    }
    if (SUMS.matcher(text).matches()) {
      return SUM;
    }
    return MEANS.matcher(text).matches() ? MEAN : NONE;
  }

  /** A quick look at a text's first two letters, since most rows have some label. */
  public static boolean mayBe(int first, int second, int length) {
    int next = second | ' ';
    return length <= MAX_LENGTH
        && switch (first | ' ') {
          case 't' -> next == 'o';
          case 's' -> next == 'u' || next == 'o';
          case 'g' -> next == 'r' || next == 'e';
          case 'm' -> next == 'e' || next == 'i' || next == 'o';
          case 'a' -> next == 'v';
          default -> first == ' ';
        };
  }
}
