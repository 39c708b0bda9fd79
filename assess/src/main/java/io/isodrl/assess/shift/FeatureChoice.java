package io.isodrl.assess.shift;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The columns that serve as features.
 *
 * @param names the features, in the source's order
 * @param findings name the columns that had to be left out
 */
public record FeatureChoice(List<String> names, List<Finding> findings) {
  /**
   * Returns the wanted columns, or with none wanted all that both tables have, less the excluded.
   */
  public static FeatureChoice of(
      Table source, Table target, List<String> wanted, Collection<String> excluded) {
    if (!wanted.isEmpty()) {
      List<String> names =
          wanted.stream().distinct().filter(name -> !excluded.contains(name)).toList();
      names.forEach(source::column);
      names.forEach(target::column);
      return new FeatureChoice(names, List.of());
    }
    List<Finding> findings = new ArrayList<>();
    // What the source lacks is one more thing that was never recorded. What the target lacks was
    // there to be seen, and may have been lost on the way.
    checkOneSided(source, target, excluded, Severity.WARNING, findings);
    checkOneSided(target, source, excluded, Severity.NOTE, findings);
    return new FeatureChoice(
        source.names().stream()
            .filter(name -> target.has(name) && !excluded.contains(name))
            .toList(),
        findings);
  }

  private static void checkOneSided(
      Table table,
      Table other,
      Collection<String> excluded,
      Severity severity,
      List<Finding> findings) {
    List<String> alone =
        table.names().stream()
            .filter(name -> !other.has(name) && !excluded.contains(name))
            .toList();
    if (!alone.isEmpty()) {
      boolean isOne = alone.size() == 1;
      Finding found = Code.ONE_SIDED_COLUMN.of(severity, table.name(), alone, isOne);
      findings.add(
          isOne
              ? new Finding(found.code(), severity, Optional.of(alone.get(0)), found.text())
              : found);
    }
  }

  /** Returns the refusal of two tables that have no feature in common. */
  public static IllegalArgumentException noneShared(Table source, Table target) {
    return new IllegalArgumentException(
        "%s and %s share no feature column: the first has %s, and the second has %s"
            .formatted(
                source.name(),
                target.name(),
                Words.quoteAll(source.names()),
                Words.quoteAll(target.names())));
  }
}
