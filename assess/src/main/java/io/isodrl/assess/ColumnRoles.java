package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.data.Columns;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.outcome.Task;
import io.isodrl.assess.shift.Axis;
import io.isodrl.assess.shift.FeatureChoice;
import io.isodrl.assess.shift.Identifiers;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * What each column of the two tables is used for.
 *
 * @param features those in which a shift is looked for
 * @param inputs those from which the loss is predicted, sorted: the features, any stated order, and
 *     the model's outputs that the target has
 * @param setAside the ids and dates that would have been features
 * @param findings name the columns that were left out
 */
record ColumnRoles(
    List<String> features, List<String> inputs, List<String> setAside, List<Finding> findings) {

  static ColumnRoles of(Settings settings, Task task, Table source, Table target) {
    List<String> stated = stated(settings, task);
    FeatureChoice choice =
        FeatureChoice.of(
            source, target, settings.features, excluded(settings, task, source, target));
    // A prediction alone shows little of a shift, so it serves alone only if it is asked to.
    boolean isEnough =
        settings.features.isEmpty()
            ? !task.outputs().containsAll(choice.names())
            : !choice.names().isEmpty();
    if (!isEnough && stated.isEmpty()) {
      throw FeatureChoice.noneShared(source, target);
    }
    List<Finding> notes =
        choice.names().stream()
            .filter(name -> settings.features.isEmpty())
            .filter(name -> !stated.contains(name) && !task.outputs().contains(name))
            .flatMap(name -> Identifiers.check(source, target, name).stream())
            .toList();
    // With nothing else to compare, an id stays, and the verdict says what it does.
    if (notes.size() == choice.names().size() && stated.isEmpty()) {
      notes = List.of();
    }
    List<String> setAside = notes.stream().map(note -> note.column().orElseThrow()).toList();
    List<String> features =
        choice.names().stream().filter(name -> !setAside.contains(name)).toList();
    List<String> outputs =
        task.outputs().stream()
            .filter(name -> target.has(name) && !target.column(name).isBlank())
            .toList();
    List<String> inputs =
        Stream.of(features, stated, outputs).flatMap(List::stream).distinct().sorted().toList();
    inputs.forEach(name -> Ranks.requireSameKind(source, target, name));
    return new ColumnRoles(
        features,
        inputs,
        setAside,
        Stream.concat(choice.findings().stream(), notes.stream()).toList());
  }

  /**
   * Returns the inputs that a target will have if it has all the source's columns, with ids of its
   * own and later dates.
   */
  static List<String> likelyInputs(Settings settings, Task task, Table source) {
    List<String> stated = stated(settings, task);
    List<String> excluded = neverFeatures(settings, task);
    List<String> features = FeatureChoice.of(source, source, settings.features, excluded).names();
    Stream<String> kept =
        features.stream()
            .filter(
                name -> !settings.features.isEmpty() || !Identifiers.isLikely(source.column(name)));
    return Stream.of(kept, stated.stream(), task.outputs().stream())
        .flatMap(names -> names)
        .distinct()
        .sorted()
        .toList();
  }

  private static List<String> stated(Settings settings, Task task) {
    List<String> stated = settings.axes.stream().map(Axis::column).toList();
    for (String name : Stream.concat(settings.features.stream(), stated.stream()).toList()) {
      if (name.equals(task.label()) || settings.time().equals(Optional.of(name))) {
        throw new IllegalArgumentException(
            "column %s is the %s, so it cannot be a feature or an order"
                .formatted(Words.quote(name), name.equals(task.label()) ? "outcome" : "time"));
      }
    }
    return stated;
  }

  /** Returns a new list of the columns that are no features, whatever the target. */
  private static List<String> neverFeatures(Settings settings, Task task) {
    List<String> excluded = new ArrayList<>(settings.ignored);
    excluded.add(task.label());
    settings.time().ifPresent(excluded::add);
    Optional.ofNullable(settings.join).ifPresent(excluded::add);
    return excluded;
  }

  private static List<String> excluded(Settings settings, Task task, Table source, Table target) {
    for (String name : settings.ignored) {
      if (!target.has(name)) {
        source.column(name);
      }
    }
    List<String> excluded = neverFeatures(settings, task);
    if (settings.features.isEmpty()) {
      task.outputs().stream().filter(name -> !target.has(name)).forEach(excluded::add);
      if (settings.group != null && !areGroupsKnown(source, target.column(settings.group))) {
        excluded.add(settings.group);
      }
    }
    return excluded;
  }

  /** The source must know most rows' groups. New months would only tell the tables apart. */
  private static boolean areGroupsKnown(Table source, Column groups) {
    if (!source.has(groups.name())) {
      return false;
    }
    Set<String> known = Set.copyOf(Columns.values(source.column(groups.name())));
    Map<Double, Boolean> isKnown = new HashMap<>();
    DoublePredicate test =
        cell -> isKnown.computeIfAbsent(cell, first -> known.contains(groups.describe(cell)));
    return 2 * Columns.filled(groups).filter(test).count() >= groups.size();
  }
}
