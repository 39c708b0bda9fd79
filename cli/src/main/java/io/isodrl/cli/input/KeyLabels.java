package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.table.Column;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The labels by which a stored file remembers its columns. Their keys are in docs/formats.md. */
public final class KeyLabels {
  private KeyLabels() {}

  /** Describes a column of the order. They count from 0. */
  public static Map<String, String> of(
      int column, String name, List<String> categories, Column.Kind held) {
    Map<String, String> labels = of(column, name, categories);
    labels.put(key(column) + " kind", kind(categories, held));
    return labels;
  }

  /** Describes a column of which no cell has been seen, so that it may be of any kind. */
  public static Map<String, String> of(int column, String name, List<String> categories) {
    Map<String, String> labels = new HashMap<>();
    labels.put(key(column), name);
    if (!categories.isEmpty()) {
      labels.put(key(column) + " kind", "categories");
    }
    for (int k = 0; k < categories.size(); k++) {
      labels.put(key(column) + " category " + (k + 1), categories.get(k));
    }
    return labels;
  }

  /** Returns whether a key's label is the name of a column or of a category. */
  public static boolean holdsName(String key) {
    return key.matches("risk|weight|column \\d+( category \\d+)?");
  }

  private static String key(int column) {
    return "column " + (column + 1);
  }

  private static String kind(List<String> categories, Column.Kind held) {
    return !categories.isEmpty() ? "categories" : held == Column.Kind.DATES ? "dates" : "numbers";
  }

  /** Returns the names of the columns, if they were stored. */
  public static Optional<List<String>> names(Map<String, String> labels, int columns) {
    List<String> names =
        IntStream.range(0, columns)
            .mapToObj(column -> labels.getOrDefault(key(column), ""))
            .toList();
    return names.contains("") ? Optional.empty() : Optional.of(names);
  }

  public static List<String> categories(Map<String, String> labels, int column) {
    List<String> categories = new ArrayList<>();
    for (String next;
        (next = labels.get(key(column) + " category " + (categories.size() + 1))) != null; ) {
      categories.add(next);
    }
    return categories;
  }

  /** Refuses dates where numbers were stored, and the reverse. */
  public static void requireKind(
      Map<String, String> labels, int column, String place, Column.Kind held) {
    String given = kind(categories(labels, column), held);
    String stored = labels.getOrDefault(key(column) + " kind", given);
    if (!given.equals(stored)) {
      throw new BadInput(
          place + "it holds " + given + ", and the fit was made on " + Words.quote(stored) + ".");
    }
  }
}
