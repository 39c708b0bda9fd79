package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.learn.DesignMatrix;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.assess.shift.FeatureChoice;
import io.isodrl.assess.shift.LetterCase;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the features of two tables differ, where there is no model to assess.
 *
 * @param sourceOrder the rows in an order that follows from their content, as {@code source} has
 *     them; likewise for the target
 */
record FeatureShift(
    List<String> features,
    int[] sourceOrder,
    int[] targetOrder,
    Table source,
    Table target,
    Comparison comparison,
    List<Finding> findings) {
  /** The source is divided, and each part needs a few rows. */
  private static final int MIN_SOURCE = 10;

  /** Takes the source's outcome, if it has one that is to be no feature. */
  static FeatureShift of(
      Settings settings, Table givenSource, Table givenTarget, List<String> outcome) {
    requireRows(givenSource, "source", MIN_SOURCE);
    requireRows(givenTarget, "target", 2);
    FeatureChoice choice =
        FeatureChoice.of(
            givenSource,
            givenTarget,
            settings.features,
            Stream.concat(settings.ignored.stream(), outcome.stream()).toList());
    List<String> features = choice.names();
    if (features.isEmpty()) {
      throw FeatureChoice.noneShared(givenSource, givenTarget);
    }
    int[] sourceOrder =
        Hashes.shuffle(
            givenSource,
            Stream.concat(features.stream(), outcome.stream()).toList(),
            settings.seed);
    int[] targetOrder = Hashes.shuffle(givenTarget, features, settings.seed);
    Table source = givenSource.select(sourceOrder);
    Table target = givenTarget.select(targetOrder);

    Comparison comparison =
        Comparison.of(settings.solver, settings.seed, source, target, features, settings.phase);
    List<Finding> findings = new ArrayList<>(choice.findings());
    findings.addAll(comparison.findings());
    findings.addAll(LetterCase.check(source, target, features.stream()));
    return new FeatureShift(
        features, sourceOrder, targetOrder, source, target, comparison, List.copyOf(findings));
  }

  private static void requireRows(Table table, String role, int needed) {
    if (table.size() < needed) {
      throw new IllegalArgumentException(
          "the " + role + " needs at least " + needed + " rows, and has " + table.size() + ".");
    }
  }

  DesignMatrix design() {
    return new DesignMatrix(source, target, features);
  }
}
