package io.isodrl.assess.shift;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Words;
import java.util.List;
import java.util.Locale;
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
    List<String> words =
        Stream.of(source, target)
            .filter(table -> table.has(name))
            .flatMap(table -> table.column(name).words().stream())
            .toList();
    return Words.firstAlike(words, word -> word.toLowerCase(Locale.ROOT))
        .map(both -> Code.LETTER_CASE.about(name, Severity.NOTE, both));
  }
}
