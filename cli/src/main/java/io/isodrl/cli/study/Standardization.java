package io.isodrl.cli.study;

import java.util.Arrays;
import java.util.stream.Stream;

/** Puts features in units in which none outweighs the others. */
public final class Standardization {
  private Standardization() {}

  /**
   * Gives each column mean 0 and variance 1 over both sides, in place. A constant one becomes 0.
   */
  public static void apply(double[][] source, double[][] target) {
    double[][] rows = Stream.of(source, target).flatMap(Arrays::stream).toArray(double[][]::new);
    for (int c = 0; c < rows[0].length; c++) {
      int column = c;
      double size =
          Arrays.stream(rows).mapToDouble(row -> Math.abs(row[column])).max().orElseThrow();
      double unit = Math.scalb(1.0, Math.getExponent(size));
      double first = rows[0][c] / unit;
      double[] values =
          Arrays.stream(rows).mapToDouble(row -> row[column] / unit - first).toArray();
      double mean = Arrays.stream(values).average().orElseThrow();
      double deviation =
          Math.sqrt(
              Arrays.stream(values)
                  .map(value -> (value - mean) * (value - mean))
                  .average()
                  .orElseThrow());
      for (int i = 0; i < rows.length; i++) {
        rows[i][c] = deviation > 0 ? (values[i] - mean) / deviation : 0;
      }
    }
  }
}
