package io.isodrl.cli.stress;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.ColumnChoice;
import io.isodrl.cli.input.ColumnLists;
import io.isodrl.cli.input.LossOptions;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.cli.input.OrderOptions;
import io.isodrl.cli.input.ReadingOptions;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.Note;
import io.isodrl.files.TableFile;
import io.isodrl.stress.Fact;
import io.isodrl.stress.Measure;
import io.isodrl.stress.StressTest;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table that is stressed, and the reading of the columns that the options name. */
final class StressInput {
  /**
   * What was read.
   *
   * @param table the rows
   * @param test has the facts, the order, the masses and the groups
   * @param measures those that were asked for
   * @param keys the columns of --by
   * @param copied those of --keep
   * @param notes what was skipped or assumed
   */
  record Loaded(
      Table table,
      StressTest test,
      List<Measure> measures,
      List<OrderKey> keys,
      List<Column> copied,
      List<Note> notes) {}

  @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
  private String file;

  @Mixin final MeasureOptions measures = new MeasureOptions();
  @Mixin final ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--weight",
      paramLabel = "COL",
      description = "The column of the rows' masses; the default is equal masses.")
  private @Nullable String weight;

  @Option(
      names = "--group",
      paramLabel = "COL",
      description = "Also stress each group as a table of its own.")
  private @Nullable String group;

  @Option(
      names = "--features",
      split = ",",
      paramLabel = "COL",
      description = "The columns in which to look for causes; the default is all.")
  private List<String> features = List.of();

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "COL",
      description = "Columns that are not features, such as ids.")
  private List<String> ignored = List.of();

  @Option(
      names = "--categories",
      split = ",",
      paramLabel = "COL",
      description = "Columns that hold categories, though they look like numbers.")
  private List<String> categories = List.of();

  @Mixin private final ReadingOptions reading = new ReadingOptions();

  List<String> inputs() {
    return Stream.concat(Stream.of(file), scenario.order.file().stream()).toList();
  }

  Loaded load(StressTest start, List<String> keep, Terminal terminal) {
    List<Fact> facts = scenario.facts();
    List<String> expected =
        Stream.of(
                measures.losses.columns(),
                numbers(),
                groups(),
                facts.stream().map(Fact::column).toList(),
                OrderKey.candidates(scenario.order.by()),
                ColumnLists.candidates(keep))
            .flatMap(List::stream)
            .toList();
    try (TableInput input = new TableInput(terminal)) {
      TableFile opened = input.open(file, reading.forTable(0).withExpectedColumns(expected));
      Reading read = new Reading(opened, facts, keep);
      Table all = read.table();
      input.tellNotes();
      Table table = OrderKey.tie(read.keys, all).without(read.onlyCopied());
      measures.losses.advise(read.loss, all, read.names(categories), terminal);
      return new Loaded(
          table,
          configure(start, read, table, terminal),
          measures.measures(read.loss, opened::nameOf),
          read.keys,
          read.copied.stream().map(name -> all.column(opened.nameOf(name)).named(name)).toList(),
          opened.notes());
    }
  }

  private List<String> numbers() {
    return Stream.concat(measures.columns().stream(), Stream.ofNullable(weight)).toList();
  }

  private List<String> groups() {
    return Stream.concat(scenario.order.within().stream(), Stream.ofNullable(group)).toList();
  }

  private StressTest configure(StressTest start, Reading read, Table table, Terminal terminal) {
    OrderOptions order = scenario.order;
    StressTest test =
        read.keys.isEmpty()
            ? start.withOrder(order.stated(List.of(), table, reading, terminal))
            : start;
    for (OrderKey key : read.keys) {
      test = key.descending() ? test.withFalling(key.column()) : test.withRising(key.column());
    }
    for (Fact fact : read.facts) {
      test = test.given(fact);
    }
    test = order.bins().map(test::withBins).orElse(test);
    test = order.within().map(read::inSource).map(test::within).orElse(test);
    test = weight == null ? test : test.withMasses(read.inSource(weight));
    return group == null ? test : test.withGroups(read.inSource(group));
  }

  /** Each column goes by its header's name, however the options spell it. */
  private final class Reading extends ColumnChoice {
    private final TableFile opened;
    final LossOptions.Choice loss;
    final List<OrderKey> keys;
    final List<Fact> facts;
    final List<String> copied;

    Reading(TableFile opened, List<Fact> stated, List<String> keep) {
      this.opened = opened;
      loss = measures.losses.choose(this, null);
      keys =
          OrderKey.parse(scenario.order.by(), opened::has).stream()
              .map(key -> new OrderKey(inSource(key.column()), key.descending(), key.categories()))
              .toList();
      facts = stated.stream().map(fact -> fact.about(columnOf(fact))).toList();
      copied = ColumnLists.rejoin(keep, opened::has);
    }

    private String columnOf(Fact fact) {
      try {
        return inSource(fact.column());
      } catch (IllegalArgumentException absent) {
        throw new BadInput("--given " + Words.quote(fact.toString()) + ": " + absent.getMessage());
      }
    }

    @Override
    public String inSource(String column) {
      return opened.nameOf(column);
    }

    @Override
    public List<String> names(List<String> pieces) {
      return ColumnLists.rejoin(pieces, opened::has).stream().map(this::inSource).toList();
    }

    /** A column's first spec gives its cells, and later ones add its order or its spellings. */
    Table table() {
      numbers().stream().map(this::inSource).forEach(name -> want(name, ColumnSpec.numbers(name)));
      List<String> ranked =
          keys.stream().filter(key -> !key.categories().isEmpty()).map(OrderKey::column).toList();
      ranked.forEach(name -> want(name, ColumnSpec.categories(name)));
      keys.forEach(key -> wantAlso(key.column(), key.spec()));
      for (Fact fact : facts) {
        if (fact.category().isEmpty() && !ranked.contains(fact.column())) {
          String name = fact.column();
          want(name, fact.isShare() ? ColumnSpec.order(name) : ColumnSpec.numbers(name));
        }
      }
      for (String name : groups().stream().map(this::inSource).toList()) {
        OrderOptions.groupSpecs(name).forEach(spec -> wantAlso(name, spec));
      }
      for (Fact fact : facts) {
        List<String> named =
            facts.stream()
                .filter(other -> other.column().equals(fact.column()))
                .flatMap(other -> other.category().stream())
                .toList();
        want(fact.column(), ColumnSpec.classes(fact.column(), named));
      }
      names(categories).forEach(name -> specs.add(ColumnSpec.categories(name)));
      names(features).forEach(name -> want(name, ColumnSpec.inferred(name)));
      names(ignored).forEach(name -> specs.add(ColumnSpec.ignored(name)));
      copied.stream().map(this::inSource).forEach(name -> specs.add(ColumnSpec.text(name)));
      return features.isEmpty() ? opened.readAll(specs) : opened.read(specs);
    }

    /** Returns the columns that were read to be copied, and are no features. */
    List<String> onlyCopied() {
      return copied.stream()
          .map(this::inSource)
          .filter(
              name ->
                  !wanted.contains(name) && (!features.isEmpty() || names(ignored).contains(name)))
          .toList();
    }
  }
}
