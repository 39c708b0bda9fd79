package io.isodrl.cli.assess;

import io.isodrl.assess.Assessor;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.ColumnLists;
import io.isodrl.cli.input.LossOptions;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.ReadOptions;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name assess's tables and their columns, and the reading of those. */
final class AssessInput {
  /**
   * What was read. Each column goes by the name that it has in the tables.
   *
   * @param copied the columns of --keep, under the user's names for them
   * @param roles tells an assessor the groups, the periods and the column to join by
   * @param ids the time and the column to join by, if there are any
   */
  record Loaded(
      PairInput pair,
      LossOptions.Choice loss,
      List<OrderKey> keys,
      List<Column> copied,
      UnaryOperator<Assessor> roles,
      List<String> ids) {
    /** Returns the columns that could serve as features by themselves. */
    List<String> comparable() {
      boolean areAll = pair.features().isEmpty();
      return pair.source().names().stream()
          .filter(name -> areAll ? !loss.outputs().contains(name) : pair.features().contains(name))
          .filter(name -> pair.target().has(name) && !pair.ignored().contains(name))
          .filter(name -> !name.equals(loss.label()) && !ids.contains(name))
          .toList();
    }
  }

  @Mixin final PairOptions files = new PairOptions();
  @Mixin final LossOptions losses = new LossOptions();
  @Mixin final LabelOptions labels = new LabelOptions();
  @Mixin final PeriodOptions periods = new PeriodOptions();

  @Option(
      names = "--scale",
      paramLabel = "COL",
      description = "Divides the residuals, for intervals of varying width.")
  @Nullable String scale;

  @Option(
      names = "--categories",
      split = ",",
      paramLabel = "COL",
      description = "Columns that hold categories, though they may look like numbers or dates.")
  private List<String> categories = List.of();

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COL",
      description = "Your own order, in place of a learned one. " + OrderKey.HELP)
  private List<String> by = List.of();

  @Option(
      names = "--group",
      paramLabel = "COL",
      description = "Also assess the target rows of each month or site, against the whole source.")
  @Nullable String group;

  @Option(
      names = "--keep",
      split = ",",
      paramLabel = "COL",
      description = "Columns of the target to copy into --out.")
  List<String> keep = List.of();

  @Option(
      names = "--sample",
      paramLabel = "ROWS",
      converter = RowCount.class,
      description = "Keep at most so many rows of each table, at random; the default is 2,000,000.")
  private @Nullable Integer sample;

  /** Intervals are for every row, so their target is sampled only if that is asked for. */
  Loaded read(Assessor assessor, LabelFiles labelled, boolean wantsRows, Terminal terminal) {
    int most = sample == null ? Sampling.USUAL_ROWS : sample;
    Sampling strata = divided(assessor.withSeed(files.seed), group, periods.time).sampling(most);
    Sampling sampling = labelled.keep(strata.withLabels(losses.truth(), Set.of()));
    ReadOptions ofSource = files.reading.forTable(0).withSampling(Sampling.of(most, files.seed));
    ReadOptions whole = files.reading.forTable(1);
    ReadOptions ofTarget = wantsRows && sample == null ? whole : whole.withSampling(sampling);
    List<String> needed = new ArrayList<>(losses.columns());
    needed.addAll(OrderKey.candidates(by));
    Stream.of(group, periods.time, labels.join, scale)
        .flatMap(Stream::ofNullable)
        .forEach(needed::add);
    needed.addAll(ColumnLists.candidates(keep));
    try (PairReader reader = files.open(terminal, needed, ofSource, ofTarget)) {
      return read(reader, wantsRows, terminal);
    }
  }

  private Loaded read(PairReader reader, boolean wantsRows, Terminal terminal) {
    LossOptions.Choice loss = losses.choose(reader, scale);
    if (wantsRows) {
      loss.outputs().forEach(reader::inTarget);
    }
    List<OrderKey> keys = new ArrayList<>();
    for (OrderKey key : OrderKey.parse(by, reader::has)) {
      String name = reader.inTarget(reader.inSource(key.column()));
      keys.add(new OrderKey(name, key.descending(), key.categories()));
    }
    keys.forEach(key -> reader.want(key.column(), key.spec()));
    String time = reader.wantInTarget(periods.time, name -> ColumnSpec.dates(name).orMissing());
    String groups = reader.wantInTarget(group, ColumnSpec::groups);
    String join = reader.wantInTarget(labels.join, ColumnSpec::categories);
    if (keys.stream().anyMatch(key -> key.hasTies() && key.column().equals(groups))) {
      throw new BadInput("--by ties categories that --group keeps apart. Leave one out.");
    }
    Map<String, String> copies = reader.copy(keep);
    PairInput pair = reader.read(categories);
    losses.advise(loss, pair.source(), pair.categories(), terminal);
    List<Column> copied = new ArrayList<>();
    copies.forEach((typed, name) -> copied.add(pair.tables().copies().column(name).named(typed)));
    UnaryOperator<Assessor> roles =
        start -> divided(join == null ? start : start.withJoin(join), groups, time);
    return new Loaded(
        pair,
        loss,
        keys,
        copied,
        roles,
        Stream.of(join, time).flatMap(Stream::ofNullable).toList());
  }

  private Assessor divided(Assessor assessor, @Nullable String groups, @Nullable String time) {
    return periods.configure(groups == null ? assessor : assessor.withGroups(groups), time);
  }
}
