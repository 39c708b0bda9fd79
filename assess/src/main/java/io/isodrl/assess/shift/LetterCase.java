package io.isodrl.assess.shift;

import io.isodrl.assess.data.Finding;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds categories that differ only in case. They may be one, spelled carelessly, but are kept
 * apart.
 */
public final class LetterCase {
  private LetterCase() {}

  /**
   * Returns a note for each of the columns that has such categories, in either table or between
   * them.
   */
  public static List<Finding> check(Table source, Table target, Stream<String> columns) {
    return columns.distinct().flatMap(name -> check(source, target, name).stream()).toList();
  }

  private static Optional<Finding> check(Table source, Table target, String name) {
    Map<String, String> seen = new HashMap<>();
    for (Table table : List.of(source, target)) {
      for (String word : table.has(name) ? table.column(name).words() : List.<String>of()) {
        String first = seen.computeIfAbsent(word.toLowerCase(Locale.ROOT), lower -> word);
        if (!first.equals(word)) {
          return Optional.of(
              Finding.Code.LETTER_CASE.about(
                  name,
                  Finding.Severity.NOTE,
                  "has both %s, which differ only in case. If they are one category, spell it one way."
                      .formatted(Words.quoteAll(List.of(first, word)))));
        }
      }
    }
    return Optional.empty();
  }
}
