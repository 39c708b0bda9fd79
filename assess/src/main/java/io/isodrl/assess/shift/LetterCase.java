package io.isodrl.assess.shift;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Finds categories that differ only in case. They may be one, spelled carelessly, but are kept
 * apart.
 */
public final class LetterCase {
  private LetterCase() {}

  /** Returns a note for each column that has such categories, in either table or between them. */
  public static List<Finding> check(Table source, Table target, Stream<String> columns) {
    List<Finding> findings = new ArrayList<>();
    for (String name : columns.distinct().toList()) {
      Stream<Table> tables = Stream.of(source, target).filter(table -> table.has(name));
      List<String> words = tables.flatMap(table -> table.column(name).words().stream()).toList();
      Words.firstAlike(words, word -> word.toLowerCase(Locale.ROOT))
          .ifPresent(both -> findings.add(Code.LETTER_CASE.about(name, Severity.NOTE, both)));
    }
    return findings;
  }
}
