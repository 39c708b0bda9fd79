package io.isodrl.stress;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Words;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    Map<String, String> seen = new HashMap<>();
    for (String word : column.words()) {
      String loose = Words.fold(Normalizer.normalize(word, Normalizer.Form.NFKC));
      String other = seen.putIfAbsent(loose.replaceFirst("[.,;]$", ""), word);
      if (other != null) {
        return Optional.of(
            new Finding(
                "letter-case",
                Severity.WARNING,
                Optional.of(column.name()),
                "Column %s has both %s, which count as two categories."
                    .formatted(Words.quote(column.name()), Words.quoteAll(List.of(other, word)))));
      }
    }
    return Optional.empty();
  }
}
