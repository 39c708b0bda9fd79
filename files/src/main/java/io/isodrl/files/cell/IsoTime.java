package io.isodrl.files.cell;

/**
 * Reads a time as programs write one, such as 2024-01-31T09:30:00.25Z, with no pattern. Any other
 * spelling, and any with an offset, is left to {@link DateText}, which gives the same for these.
 */
final class IsoTime {
  private static final String FORM = "0000-00-00T00:00:00";
  private static final int MAX_DECIMALS = 9;

  private IsoTime() {}

  /** Returns whether the text is such a time, and if so puts it in {@code result}. */
  static boolean read(String text, ParsedCell result) {
    int end = text.length() - (text.endsWith("Z") ? 1 : 0);
    int decimals = end - FORM.length() - 1;
    if (decimals < -1 || decimals == 0 || decimals > MAX_DECIMALS || !hasForm(text, end)) {
      return false;
    }
    double midnight =
        DateText.midnight(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10));
    int hour = number(text, 11, 13);
    int minute = number(text, 14, 16);
    int second = number(text, 17, 19);
    if (Double.isNaN(midnight) || hour > 23 || minute > 59 || second > 59) {
      return false;
    }
    int nanos = number(text, FORM.length() + 1, end);
    for (int place = Math.max(0, decimals); place < MAX_DECIMALS; place++) {
      nanos *= 10;
    }
    double seconds = midnight + 3600 * hour + 60 * minute + second;
    DateText.set(CellForm.MOMENT, seconds, nanos, end < text.length() ? 0 : Float.NaN, result);
    return true;
  }

  private static boolean hasForm(String text, int end) {
    for (int at = 0; at < end; at++) {
      char wanted = at < FORM.length() ? FORM.charAt(at) : at == FORM.length() ? '.' : '0';
      char found = text.charAt(at);
      if (wanted == '0'
          ? found < '0' || found > '9'
          : found != wanted && !(wanted == 'T' && found == ' ')) {
        return false;
      }
    }
    return true;
  }

  private static int number(String text, int from, int to) {
    int number = 0;
    for (int at = from; at < to; at++) {
      number = 10 * number + text.charAt(at) - '0';
    }
    return number;
  }
}
