package io.isodrl.cli.assess;

import io.isodrl.cli.input.ColumnLists;
import io.isodrl.cli.input.LossOptions;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.ReadOptions;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Column;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What assess reads: both tables, and each option's columns by the names that they go by. */
final class AssessInput {
  final PairInput pair;
  final LossOptions.Choice loss;
  final List<OrderKey> keys;
  final @Nullable String group;
  final @Nullable String time;
  final @Nullable String join;

  /** The columns to copy, under the user's names for them. */
  final List<Column> copied;

  /** The options that name columns, beside those of the files and the loss. */
  record ColumnOptions(
      List<String> by,
      @Nullable String group,
      @Nullable String time,
      @Nullable String join,
      @Nullable String scale,
      List<String> keep,
      List<String> categories,
      boolean wantsRows) {}

  AssessInput(
      PairOptions options,
      LossOptions losses,
      ColumnOptions named,
      ReadOptions ofSource,
      ReadOptions ofTarget,
      Terminal terminal) {
    List<String> needed =
        Stream.of(
                losses.columns(),
                OrderKey.candidates(named.by),
                Stream.of(named.group, named.time, named.join, named.scale)
                    .flatMap(Stream::ofNullable)
                    .toList(),
                ColumnLists.candidates(named.keep))
            .flatMap(List::stream)
            .toList();
    try (PairReader files = options.open(terminal, needed, ofSource, ofTarget)) {
      loss = losses.choose(files, named.scale);
      if (named.wantsRows) {
        loss.outputs().forEach(files::inTarget);
      }
      keys =
          OrderKey.parse(named.by, files::has).stream()
              .map(
                  key ->
                      new OrderKey(
                          files.inTarget(files.inSource(key.column())),
                          key.descending(),
                          key.categories()))
              .toList();
      keys.forEach(key -> files.want(key.column(), key.spec()));
      time = named.time == null ? null : files.inTarget(named.time);
      if (time != null) {
        files.want(time, ColumnSpec.dates(time).orMissing());
      }
      group = named.group == null ? null : files.inTarget(named.group);
      if (group != null) {
        files.wantAlso(group, ColumnSpec.groups(group));
      }
      join = named.join == null ? null : files.inTarget(named.join);
      if (join != null) {
        files.wantAlso(join, ColumnSpec.categories(join));
      }
      Map<String, String> copies = files.copy(named.keep);
      pair = files.read(named.categories);
      copied =
          copies.entrySet().stream()
              .map(copy -> pair.tables().copies().column(copy.getValue()).named(copy.getKey()))
              .toList();
      losses.advise(loss, pair.source(), pair.categories(), terminal);
    }
  }

  /** Returns the columns that could serve as features by themselves. */
  List<String> comparable() {
    return pair.source().names().stream()
        .filter(
            name ->
                pair.features().isEmpty()
                    ? !loss.outputs().contains(name)
                    : pair.features().contains(name))
        .filter(
            name ->
                pair.target().has(name)
                    && !pair.ignored().contains(name)
                    && !name.equals(loss.label())
                    && !name.equals(time)
                    && !name.equals(join))
        .toList();
  }
}
