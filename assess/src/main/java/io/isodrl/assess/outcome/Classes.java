package io.isodrl.assess.outcome;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Columns;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A classifier's classes, numbered from 0. A name is matched exactly if it can be, and otherwise
 * loosely: case does not matter, 1.0 is 1, and true and false are 1 and 0.
 */
final class Classes {
  static final int MISSING = -1;
  static final int UNKNOWN = -2;

  /** Loose names that mean "no" and "yes". */
  private static final List<List<String>> PAIRS =
      List.of(
          List.of("0", "1"),
          List.of("-1", "1"),
          List.of("no", "yes"),
          List.of("n", "y"),
          List.of("f", "t"),
          List.of("neg", "pos"),
          List.of("negative", "positive"));

  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,18}(\\.0*)?");

  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d+(\\.\\d+)?");

  final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  /** Of two classes, the one that precision and recall are about; null leaves it to the names. */
  private final @Nullable Integer positive;

  /** Each class's place when they are sorted. */
  private final int[] ranks;

  Classes(List<String> names) {
    this(names, null);
  }

  Classes(List<String> names, @Nullable Integer positive) {
    this.names = List.copyOf(names);
    this.positive = positive;
    for (int k = 0; k < names.size(); k++) {
      exact.putIfAbsent(names.get(k), k);
      loose.putIfAbsent(loosely(names.get(k)), k);
    }
    Comparator<String> order =
        names.stream().allMatch(Classes::isNumber)
            ? Comparator.<String>comparingDouble(name -> Double.parseDouble(loosely(name)))
                .thenComparing(Comparator.naturalOrder())
            : Comparator.naturalOrder();
    List<String> sorted = names.stream().sorted(order).toList();
    ranks =
        names.stream().mapToInt(name -> Collections.binarySearch(sorted, name, order)).toArray();
  }

  private static boolean isNumber(String name) {
    return DECIMAL.matcher(loosely(name)).matches();
  }

  /** Returns a class's place when they are sorted: by value if all are numbers, else by letters. */
  int rank(int k) {
    return ranks[k];
  }

  /** Returns these classes and then any of the given names that are not among them. */
  Classes plus(List<String> more) {
    List<String> all = new ArrayList<>(names);
    Set<String> together = Set.copyOf(more);
    more.stream()
        .filter(name -> indexOf(name) == UNKNOWN || isAnotherCode(name, together))
        .forEach(all::add);
    return new Classes(all, positive);
  }

  /** A column that has both 011 and 11 means two classes by them. */
  private boolean isAnotherCode(String name, Set<String> together) {
    String match = names.get(indexOf(name));
    return !match.equals(name) && together.contains(match) && (name + match).matches("\\d+");
  }

  /** Returns these classes and then any others in a column that the table need not have. */
  Classes plus(Table table, String column) {
    return table.has(column) ? plus(Columns.values(table.column(column))) : this;
  }

  /** Undoes {@link #plus}. */
  Classes first(int count) {
    return new Classes(names.subList(0, count), positive);
  }

  /**
   * Returns the classes that columns are named after. A start and an end that all the names share,
   * as in p_cat and p_dog, are cut off as far as that matches more of the labels.
   */
  static Classes namedBy(List<String> columns, List<String> labels) {
    List<Classes> readings = new ArrayList<>();
    for (int start = 0; sharesEnds(columns, start, 0); start++) {
      for (int end = 0; sharesEnds(columns, start, end); end++) {
        int from = start;
        int cut = end;
        readings.add(
            new Classes(
                columns.stream().map(name -> name.substring(from, name.length() - cut)).toList()));
      }
    }
    Classes best =
        readings.stream()
            .max(
                Comparator.comparingLong(
                    reading ->
                        labels.stream().filter(label -> reading.indexOf(label) >= 0).count()))
            .orElseGet(() -> new Classes(columns));
    List<String> spelled = new ArrayList<>(best.names);
    labels.stream()
        .filter(
            label ->
                best.indexOf(label) >= 0 && !labels.contains(best.names.get(best.indexOf(label))))
        .forEach(label -> spelled.set(best.indexOf(label), label));
    return new Classes(spelled);
  }

  private static boolean sharesEnds(List<String> names, int start, int end) {
    String first = names.get(0);
    return names.stream().allMatch(name -> name.length() > start + end)
        && names.stream()
            .allMatch(
                name ->
                    name.startsWith(first.substring(0, start))
                        && name.endsWith(first.substring(first.length() - end)));
  }

  static String loosely(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT);
    return switch (plain) {
      case "true" -> "1";
      case "false" -> "0";
      default ->
          NUMBER.matcher(plain).matches() ? new BigDecimal(plain).toBigInteger().toString() : plain;
    };
  }

  /** Returns "no" and "yes" in the spelling of the given names, or nothing if they are others. */
  static List<String> asNoAndYes(List<String> names) {
    Classes given = new Classes(names);
    return PAIRS.stream()
        .filter(
            pair -> pair.stream().filter(word -> given.indexOf(word) >= 0).count() == names.size())
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(word -> given.indexOf(word) >= 0 ? names.get(given.indexOf(word)) : word)
        .toList();
  }

  boolean areNoAndYes() {
    return size() == 2 && !asNoAndYes(names).isEmpty();
  }

  int size() {
    return names.size();
  }

  int indexOf(String name) {
    Integer found = exact.get(name);
    return found != null ? found : loose.getOrDefault(loosely(name), UNKNOWN);
  }

  /** Of two classes, returns the one that was stated, or means "yes", or else is the later. */
  int positive() {
    if (positive != null) {
      return positive;
    }
    List<String> pair = asNoAndYes(names);
    return pair.isEmpty() ? 1 : indexOf(pair.get(1));
  }

  /** Returns the name of the positive class, if there are two. */
  Optional<String> positiveName() {
    return size() == 2 ? Optional.of(names.get(positive())) : Optional.empty();
  }

  /** Of two classes, returns where the positive one is true and where it is predicted. */
  List<Column> arePositive(int[] labels, int[] predictions) {
    return size() == 2
        ? List.of(flags("positive", labels), flags("predicted", predictions))
        : List.of();
  }

  private Column flags(String name, int[] rows) {
    int one = positive();
    return Column.of(
        name, Column.Kind.BOOLEANS, Vectors.of(rows.length, i -> rows[i] == one ? 1 : 0));
  }

  /** Returns each row's class, in a column that the table need not have. */
  int[] read(Table table, String name) {
    if (!table.has(name)) {
      return IntStream.range(0, table.size()).map(row -> MISSING).toArray();
    }
    Column column = table.column(name);
    Map<Double, Integer> known = new HashMap<>();
    int[] classes = new int[table.size()];
    for (int row = 0; row < classes.length; row++) {
      classes[row] =
          column.isMissing(row)
              ? MISSING
              : known.computeIfAbsent(column.number(row), cell -> indexOf(column.describe(cell)));
      if (classes[row] == UNKNOWN) {
        throw refuse(table, name, row);
      }
    }
    return classes;
  }

  /**
   * Tells of labels that are of a new class, and refuses them if no label at all is known.
   *
   * @param isClosed whether to refuse every new class
   */
  List<Finding> checkLabels(Table table, String label, boolean isClosed) {
    Classes all = plus(table, label);
    List<String> fresh = all.names.subList(size(), all.size());
    if (fresh.isEmpty()) {
      return List.of();
    }
    int[] labels = all.read(table, label);
    boolean knowsNone = Arrays.stream(labels).noneMatch(k -> k >= 0 && k < size());
    for (int row = 0; row < labels.length && (isClosed || knowsNone); row++) {
      if (labels[row] >= size()) {
        throw refuse(table, label, row);
      }
    }
    long rows = Arrays.stream(labels).filter(k -> k >= size()).count();
    return List.of(Code.NEW_LABEL.about(label, Severity.WARNING, fresh, rows, table.name()));
  }

  private IllegalArgumentException refuse(Table table, String column, int row) {
    return Refusals.ofValue(
        table, column, row, "is not among the classes " + Words.quoteAll(names));
  }
}
