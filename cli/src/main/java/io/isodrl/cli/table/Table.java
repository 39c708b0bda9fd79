package io.isodrl.cli.table;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.data.Sorting;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.terminal.BadInput;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The columns that were read from a file. Rows keep their numbers when others are dropped. */
public final class Table {
  private final Header header;
  private final int size;
  private final Map<Integer, double[]> numbers;
  private final Map<Integer, double[]> ranks;
  private final Map<Integer, List<String>> texts;
  private final Set<Integer> dates;
  private final int[] dropped;

  Table(
      Header header,
      int rows,
      Map<Integer, double[]> numbers,
      Map<Integer, double[]> ranks,
      Map<Integer, List<String>> texts,
      Set<Integer> dates,
      int[] dropped) {
    this.header = header;
    this.size = rows - dropped.length;
    this.numbers = numbers;
    this.ranks = ranks;
    this.texts = texts;
    this.dates = dates;
    this.dropped = dropped;
    if (dropped.length > 0) {
      int[] kept = kept();
      numbers.replaceAll((column, values) -> Sorting.pick(values, kept));
      ranks.replaceAll((column, values) -> Sorting.pick(values, kept));
      texts.replaceAll((column, cells) -> Arrays.stream(kept).mapToObj(cells::get).toList());
    }
  }

  /** Returns the indices that the rows had before any was dropped. */
  int[] kept() {
    return IntStream.range(0, size).map(index -> rowNumber(index) - 1).toArray();
  }

  public String file() {
    return header.file();
  }

  public int size() {
    return size;
  }

  /** Returns a column that may hold infinities. */
  public double[] numbers(String name) {
    return requireNonNull(numbers.get(header.indexOf(name)));
  }

  /** Returns a column, and refuses the first of its values that is not {@code allowed}. */
  public double[] numbers(String name, DoublePredicate allowed, String problem) {
    double[] values = numbers(name);
    for (int i = 0; i < size; i++) {
      if (!allowed.test(values[i])) {
        String value = Double.toString(values[i]).replaceFirst("\\.0$", "");
        throw new BadInput(
            Header.place(file(), rowNumber(i), header.names().get(header.indexOf(name)))
                + value
                + " "
                + problem
                + ".");
      }
    }
    return values;
  }

  public double[] finite(String name) {
    return numbers(name, Double::isFinite, "is not finite");
  }

  /** Returns numbers that put the rows in a column's order: its own, unless those would tie. */
  public double[] order(String name) {
    double[] finer = ranks.get(header.indexOf(name));
    return finer == null ? numbers(name) : finer;
  }

  /** Returns whether {@link #order} gives ranks, and not the values. */
  public boolean isRanked(String name) {
    return ranks.containsKey(header.indexOf(name));
  }

  /** Returns whether an order's numbers are dates, as seconds since 1970. */
  public boolean holdsDates(String name) {
    return dates.contains(header.indexOf(name));
  }

  /** Turns columns into rows. */
  public double[][] rows(List<double[]> columns) {
    double[][] rows = new double[size][columns.size()];
    for (int c = 0; c < columns.size(); c++) {
      double[] column = columns.get(c);
      for (int i = 0; i < size; i++) {
        rows[i][c] = column[i];
      }
    }
    return rows;
  }

  public List<String> texts(String name) {
    return requireNonNull(texts.get(header.indexOf(name)));
  }

  /** Returns which of the file's data rows, counted from 1, is at an index. */
  public int rowNumber(int index) {
    int low = 0;
    int high = dropped.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (dropped[middle] - middle <= index + 1) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return index + 1 + low;
  }

  /** Returns the index of a data row, or -1 if there is no such row or it was dropped. */
  public int indexOfRow(double number) {
    if (number != Math.rint(number) || number < 1 || number > size + dropped.length) {
      return -1;
    }
    int found = Arrays.binarySearch(dropped, (int) number);
    return found >= 0 ? -1 : (int) number + found;
  }
}
