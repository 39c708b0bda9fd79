package io.isodrl.text;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Rows of text in aligned columns, and numbers as people read them. */
public final class TextTable {
  private static final int DIGITS = 12;

  private final List<String[]> rows = new ArrayList<>();

  /** Starts a table, which has no header if none is given. */
  public TextTable(String... header) {
    if (header.length > 0) {
      rows.add(header);
    }
  }

  /** Adds a row. Its last cell may run over the columns to its right. */
  public TextTable row(String... cells) {
    rows.add(cells);
    return this;
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.stream().mapToInt(row -> row.length).max().orElse(0)];
    for (String[] row : rows) {
      for (int c = 0; c < row.length - 1; c++) {
        widths[c] = Math.max(widths[c], row[c].length());
      }
    }
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.length; c++) {
        line.append(row[c]).append(" ".repeat(Math.max(0, widths[c] - row[c].length()) + 2));
      }
      out.println(line.toString().stripTrailing());
    }
    out.flush();
  }

  /** Returns a result to twelve digits, the same in every locale. */
  public static String precise(double value) {
    double size = Math.abs(value);
    return size >= 1e-3 && size < 1
        ? BigDecimal.valueOf(value)
            .setScale(DIGITS, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : rounded(value, DIGITS);
  }

  /** Returns a value to the given number of significant digits. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
