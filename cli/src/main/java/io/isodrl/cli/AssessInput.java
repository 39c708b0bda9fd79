package io.isodrl.cli;

import io.isodrl.assess.Dataset;
import io.isodrl.assess.data.Column;
import io.isodrl.assess.data.Frame;
import io.isodrl.cli.table.TablePair;
import io.isodrl.cli.terminal.Terminal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What assess reads: both tables, and each option's columns by the names that they go by. */
final class AssessInput {
  final Tables tables;
  final LossOptions.Choice loss;
  final List<String> features;
  final List<String> ignored;
  final List<String> categories;
  final List<OrderKey> keys;
  final List<String> copied;
  final @Nullable String group;

  /** How the target spells each group that the library names. */
  final Map<String, String> groupNames;

  /** The options that name columns, beside those of the files and the loss. */
  record Wishes(
      List<String> by,
      @Nullable String group,
      List<String> keep,
      List<String> categories,
      boolean wantsRows) {}

  AssessInput(ShiftFiles options, LossOptions losses, Wishes wishes, Terminal terminal) {
    List<String> needed =
        Stream.of(
                losses.columns(),
                OrderKey.candidates(wishes.by),
                Stream.ofNullable(wishes.group).toList(),
                ColumnLists.candidates(wishes.keep))
            .flatMap(List::stream)
            .toList();
    try (TwoFiles files = options.open(terminal, needed)) {
      LossOptions.Plan plan = losses.plan(files, wishes.wantsRows, terminal);
      keys =
          OrderKey.parse(wishes.by, files::has).stream()
              .map(
                  key ->
                      new OrderKey(
                          files.inTarget(files.inSource(key.column())),
                          key.descending(),
                          key.categories()))
              .toList();
      for (OrderKey key : keys) {
        if (key.categories().isEmpty()) {
          files.want(key.column(), TablePair.Role.ORDER);
        } else {
          files.want(key.column(), pair -> pair.addOrdered(key.column(), key.categories()));
        }
      }
      group = wishes.group == null ? null : files.inTarget(wishes.group);
      if (group != null) {
        files.want(group, TablePair.Role.GROUP);
      }
      copied = files.copy(wishes.keep);
      List<String> stated = files.names(wishes.categories);
      TablePair pair = files.read(stated);
      categories = files.amongRead(stated);
      groupNames = group == null ? Map.of() : pair.spellings(group);
      tables = new Tables(pair);
      loss = plan.choice();
      features = files.features();
      ignored = files.amongRead(files.ignored());
    }
  }

  /** Returns the columns that could serve as features by themselves. */
  List<String> comparable() {
    return tables.source().names().stream()
        .filter(
            name -> features.isEmpty() ? !loss.outputs().contains(name) : features.contains(name))
        .filter(
            name ->
                tables.target().has(name) && !ignored.contains(name) && !name.equals(loss.label()))
        .toList();
  }

  static Dataset dataset(Frame frame) {
    Dataset dataset = Dataset.named(frame.name());
    for (String name : frame.names()) {
      Column column = frame.column(name);
      dataset =
          switch (column.kind()) {
            case NUMBERS -> dataset.numbers(name, column.borrow());
            case TEXTS -> dataset.texts(name, boxed(column, String[]::new, column::describe));
            case BOOLEANS ->
                dataset.booleans(name, boxed(column, Boolean[]::new, cell -> cell != 0));
            case DATES -> dataset.dates(name, boxed(column, Instant[]::new, Column::instant));
          };
    }
    return dataset;
  }

  private static <T> @Nullable T[] boxed(
      Column column, IntFunction<T[]> array, DoubleFunction<T> value) {
    @Nullable T[] cells = array.apply(column.size());
    for (int row = 0; row < cells.length; row++) {
      cells[row] = column.isMissing(row) ? null : value.apply(column.number(row));
    }
    return cells;
  }
}
