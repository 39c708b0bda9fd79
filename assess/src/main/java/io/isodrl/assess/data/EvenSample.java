package io.isodrl.assess.data;

import io.isodrl.table.Table;
import java.util.stream.IntStream;

/**
 * The rows of a table that are a simple random sample of all that it stands for. If its rows were
 * kept with unequal chances, as when a small period got more than its share, the likelier ones are
 * thinned to the least. A table that is no sample keeps every row. Immutable.
 *
 * @param rows in the table's order
 * @param rate the chance that each had. It is 0 if all are there on request, and none by chance.
 */
public record EvenSample(int[] rows, double rate) {
  public static EvenSample of(Table table, long seed) {
    double least =
        IntStream.range(0, table.size())
            .mapToDouble(table::chance)
            .filter(chance -> chance > 0)
            .min()
            .orElse(0);
    int[] rows =
        IntStream.range(0, table.size())
            .filter(row -> table.chance(row) == least || isKept(table, row, seed, least))
            .toArray();
    return new EvenSample(rows, least);
  }

  private static boolean isKept(Table table, int row, long seed, double rate) {
    double draw = (double) (Hashes.extend(seed, table.rowNumber(row)) >>> 11) * 0x1p-53;
    return table.chance(row) > 0 && draw * table.chance(row) < rate;
  }
}
