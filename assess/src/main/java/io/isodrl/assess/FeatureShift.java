package io.isodrl.assess;

import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.learn.DesignMatrix;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.assess.shift.FeatureChoice;
import io.isodrl.assess.shift.LetterCase;
import io.isodrl.table.Table;
import java.util.List;
import java.util.stream.Stream;

/** How the features of two tables differ, where there is no model to assess. */
final class FeatureShift {
  /** The source is divided, and each part needs a few rows. */
  private static final int MIN_SOURCE = 10;

  final Settings settings;
  final List<String> features;

  /** Each table's rows in an order that follows from their content, as the next two have them. */
  final int[] sourceOrder;

  final int[] targetOrder;
  final Table source;
  final Table target;
  final Comparison comparison;
  final List<Assessment.Finding> findings;

  /** Takes the source's outcome, if it has one that is to be no feature. */
  FeatureShift(Settings settings, Table givenSource, Table givenTarget, List<String> outcome) {
    this.settings = settings;
    requireRows(givenSource, "source", MIN_SOURCE);
    requireRows(givenTarget, "target", 2);
    FeatureChoice choice =
        FeatureChoice.of(
            givenSource,
            givenTarget,
            settings.features,
            Stream.concat(settings.ignored.stream(), outcome.stream()).toList());
    features = choice.names();
    if (features.isEmpty()) {
      throw FeatureChoice.noneShared(givenSource, givenTarget);
    }
    sourceOrder =
        Hashes.shuffle(
            givenSource,
            Stream.concat(features.stream(), outcome.stream()).toList(),
            settings.seed);
    targetOrder = Hashes.shuffle(givenTarget, features, settings.seed);
    source = givenSource.select(sourceOrder);
    target = givenTarget.select(targetOrder);
    comparison =
        new Comparison(
            settings.solver,
            new SortedTable(source, features, settings.phase.quiet()),
            target,
            new Comparison.Options(features),
            settings.seed,
            settings.phase);
    findings =
        Stream.of(
                choice.findings(),
                comparison.findings(),
                LetterCase.check(source, target, features.stream()))
            .flatMap(List::stream)
            .map(Assessment.Finding::of)
            .toList();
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
