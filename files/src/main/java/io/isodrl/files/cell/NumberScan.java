package io.isodrl.files.cell;

/**
 * Takes a number's text apart, if it is digits with at most one mark and an exponent, as nearly
 * every numeric cell is. The number is ±mantissa / 10^scale. It is reused, so that a scan allocates
 * nothing.
 */
final class NumberScan {
  /** How far past a number's end its bytes are looked at. */
  static final int OVERREAD = 3 * Long.BYTES;

  /** So many digits fit in an unsigned long. */
  private static final int MAX_DIGITS = 19;

  private static final int MAX_EXPONENT = 99_999;
  private static final byte BARE = CellForm.NUMBER.code();
  private static final byte POINTED = CellForm.POINTED.code();
  private static final byte COMMAED = CellForm.COMMAED.code();

  /**
   * 1 if the number is negative, and else 0. Half of all scores are, so a branch would be
   * mispredicted.
   */
  int minus;

  long mantissa;
  int scale;

  /** Whether the mantissa holds all the digits. */
  boolean fits;

  /** The code of what its mark says about the column. */
  byte form;

  /** Whether it is like 1.250, whose mark may group thousands. */
  boolean mayGroup;

  /**
   * Scans the number that starts at a place, and returns where it ends, or -1 if none starts there.
   */
  int scan(byte[] text, int from, boolean commaIsMark) {
    minus = flag(text[from], '-');
    int start = text[from] == '+' ? from + 1 : from + minus;
    int mark = start;
    long whole = 0;
    for (char digit; (digit = (char) (text[mark] - '0')) <= 9; mark++) {
      whole = 10 * whole + digit;
    }
    boolean hasMark = text[mark] == '.' || (commaIsMark && text[mark] == ',');
    mantissa = whole;
    int decimals = hasMark ? scanDecimals(text, mark + 1) : 0;
    int end = hasMark ? mark + 1 + decimals : mark;
    int digits = mark - start + decimals;
    if (digits == 0) {
      return -1;
    }
    boolean hasExponent = (text[end] | ' ') == 'e';

    scale = decimals;
    fits =
        digits <= MAX_DIGITS
            || (decimals <= OVERREAD && digits - leadingZeros(text, start, end) <= MAX_DIGITS);
    mayGroup =
        decimals == 3 && !hasExponent && mark > start && mark <= start + 3 && text[start] != '0';
    form = hasMark ? marked(text[mark]) : BARE;
    return hasExponent ? scanExponent(text, end + 1) : end;
  }

  /** Returns 1 if a byte is the given one, and else 0. */
  private static int flag(byte found, char wanted) {
    return ((Byte.toUnsignedInt(found) ^ wanted) - 1) >>> 31;
  }

  private byte marked(byte mark) {
    if (mayGroup) {
      return (mark == '.' ? CellForm.POINT_OR_GROUP : CellForm.COMMA_OR_GROUP).code();
    }
    return mark == '.' ? POINTED : COMMAED;
  }

  /**
   * Adds up to 24 digits to the mantissa, and counts them all. Doubles are printed with 15 to 17,
   * so those take no branch.
   */
  private int scanDecimals(byte[] text, int from) {
    long first = Bytes.eight(text, from);
    int count = Digits.count(first);
    mantissa = Digits.append(mantissa, first, count);
    if (count == Long.BYTES) {
      long second = Bytes.eight(text, from + Long.BYTES);
      long third = Bytes.eight(text, from + 2 * Long.BYTES);
      int inSecond = Digits.count(second);
      int inThird = Digits.count(third) & -(inSecond >>> 3);
      mantissa = Digits.append(Digits.append(mantissa, second, inSecond), third, inThird);
      count += inSecond + inThird;
    }
    while (count >= OVERREAD && (char) (text[from + count] - '0') <= 9) {
      count++;
    }
    return count;
  }

  private static int leadingZeros(byte[] text, int from, int end) {
    int zeros = 0;
    for (int at = from; at < end && text[at] <= '0'; at++) {
      zeros += flag(text[at], '0');
    }
    return zeros;
  }

  private int scanExponent(byte[] text, int from) {
    int first = from + flag(text[from], '-') + flag(text[from], '+');
    int end = first;
    int exponent = 0;
    for (char digit; (digit = (char) (text[end] - '0')) <= 9 && exponent <= MAX_EXPONENT; end++) {
      exponent = 10 * exponent + digit;
    }
    scale += text[from] == '-' ? exponent : -exponent;
    return end == first || exponent > MAX_EXPONENT ? -1 : end;
  }
}
