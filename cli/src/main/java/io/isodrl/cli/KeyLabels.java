package io.isodrl.cli;

import io.isodrl.cli.terminal.BadInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The labels by which a stored file remembers its columns. Their keys are in docs/formats.md. */
final class KeyLabels {
  private KeyLabels() {}

  /** Describes a column of the order. They count from 0. */
  static Map<String, String> of(
      int column, String name, List<String> categories, boolean holdsDates) {
    Map<String, String> labels = new HashMap<>();
    labels.put(key(column), name);
    labels.put(key(column) + " kind", kind(categories, holdsDates));
    for (int k = 0; k < categories.size(); k++) {
      labels.put(key(column) + " category " + (k + 1), categories.get(k));
    }
    return labels;
  }

  private static String key(int column) {
    return "column " + (column + 1);
  }

  private static String kind(List<String> categories, boolean holdsDates) {
    return !categories.isEmpty() ? "categories" : holdsDates ? "dates" : "numbers";
  }

  /** Returns the names of the columns, if they were stored. */
  static Optional<List<String>> names(Map<String, String> labels, int columns) {
    List<String> names =
        IntStream.range(0, columns)
            .mapToObj(column -> labels.getOrDefault(key(column), ""))
            .toList();
    return names.contains("") ? Optional.empty() : Optional.of(names);
  }

  static List<String> categories(Map<String, String> labels, int column) {
    List<String> categories = new ArrayList<>();
    for (String next;
        (next = labels.get(key(column) + " category " + (categories.size() + 1))) != null; ) {
      categories.add(next);
    }
    return categories;
  }

  /** Refuses dates where numbers were stored, and the reverse. */
  static void requireKind(
      Map<String, String> labels, int column, String place, boolean holdsDates) {
    String given = kind(categories(labels, column), holdsDates);
    String stored = labels.getOrDefault(key(column) + " kind", given);
    if (!given.equals(stored)) {
      throw new BadInput(
          place
              + "it holds "
              + given
              + ", and the fit was made on "
              + BadInput.quote(stored)
              + ".");
    }
  }
}
