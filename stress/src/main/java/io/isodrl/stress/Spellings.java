package io.isodrl.stress;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.text.Normalizer;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds categories that are kept apart, and may be one that was typed in two ways. */
final class Spellings {
  private Spellings() {}

  /** Looks at the columns whose categories decide the answer. */
  static Stream<Finding> check(Settings settings, Table table) {
    return Stream.of(
            settings.facts.stream().filter(Fact::isOfTable).map(Fact::column),
            settings.axes.stream()
                .filter(axis -> axis.direction() == Direction.CATEGORIES)
                .map(Axis::column),
            Stream.ofNullable(settings.group))
        .flatMap(names -> names)
        .distinct()
        .flatMap(name -> check(table.column(name)).stream());
  }

  private static Optional<Finding> check(Column column) {
    return Words.firstAlike(column.words(), Spellings::loosely)
        .map(
            both ->
                new Finding(
                    "letter-case",
                    Severity.WARNING,
                    Optional.of(column.name()),
                    "Column %s has both %s, which count as two categories."
                        .formatted(Words.quote(column.name()), Words.quoteAll(both))));
  }

  private static String loosely(String word) {
    return Words.fold(Normalizer.normalize(word, Normalizer.Form.NFKC)).replaceFirst("[.,;]$", "");
  }
}
