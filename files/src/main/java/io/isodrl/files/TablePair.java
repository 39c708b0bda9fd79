package io.isodrl.files;

import io.isodrl.files.typing.Batch;
import io.isodrl.files.typing.ColumnRequest;
import io.isodrl.files.typing.ColumnType;
import io.isodrl.files.typing.TableBuilder;
import io.isodrl.files.typing.TypeInference;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A source table and a target table that were read together. A column goes by one name in both,
 * however each header spells it, and is of one kind in both. Immutable.
 *
 * <p>A value that a {@link ColumnSpec} needs is needed in the source. The target may lack it, as it
 * does labels, unless it is of an order. Faults are those of a {@link TableFile}.
 */
public final class TablePair {
  private final Table source;
  private final Table target;
  private final Table copies;
  private final List<Note> notes;

  private TablePair(TableFile from, TableFile to, List<ColumnRequest> wanted) {
    TableBuilder sourceRows =
        from.start(
            inFile(
                from,
                wanted.stream().filter(request -> request.type() != ColumnType.TEXT).toList(),
                ColumnRequest::withoutText));
    TableBuilder targetRows =
        to.start(inFile(to, wanted, request -> request.isOrder() ? request : request.optional()));
    wanted.stream()
        .filter(ColumnRequest::readsValues)
        .forEach(request -> requireOneUnit(from, to, request.name()));
    // A long file cannot wait for the other's first rows, so the target is read from within it.
    BiConsumer<Batch, Batch> decide =
        (sourceCells, targetCells) -> {
          TypeInference types =
              to.checked(() -> new TypeInference(wanted, List.of(sourceCells, targetCells)));
          from.run(() -> sourceRows.check(sourceCells, types));
          targetRows.check(targetCells, types);
          from.run(() -> sourceRows.begin(sourceCells, types));
          targetRows.begin(targetCells, types);
        };
    from.run(
        () ->
            sourceRows.read(
                first -> to.run(() -> targetRows.read(other -> decide.accept(first, other)))));
    source = from.checked(sourceRows::table);
    Table all = to.checked(targetRows::table);
    target = all.without(names(wanted, request -> request.type() == ColumnType.TEXT));
    copies = all.without(names(wanted, request -> !request.is(ColumnType.TEXT)));
    notes = Stream.concat(from.notes().stream(), to.notes().stream()).toList();
  }

  /** Opens two files with the default options, and {@linkplain #readAll reads every column}. */
  public static TablePair read(Path source, Path target, ColumnSpec... columns) {
    ReadOptions options =
        ReadOptions.defaults()
            .withExpectedColumns(Stream.of(columns).map(spec -> spec.request.name()).toList());
    try (TableFile from = TableFile.open(source, options);
        TableFile to = TableFile.open(target, options.withExpectedColumns(from.columns()))) {
      return readAll(from, to, List.of(columns));
    }
  }

  /** Reads some columns, each from the files that have it. One that neither has is refused. */
  public static TablePair read(TableFile source, TableFile target, List<ColumnSpec> columns) {
    return new TablePair(
        source, target, requests(source, target, columns.stream().map(spec -> spec.request)));
  }

  /**
   * As {@link #read(TableFile, TableFile, List)}, and also every other column, as {@linkplain
   * ColumnSpec#inferred inferred} and under the source's name for it.
   */
  public static TablePair readAll(TableFile source, TableFile target, List<ColumnSpec> columns) {
    return readWithOthers(source, target, columns, ColumnType.INFERRED);
  }

  /**
   * As {@link #readAll}, but another column that only one file has is left blank. It can be no
   * feature, so it need cost no memory and cause no refusal. Ask for the labels by name.
   */
  public static TablePair readShared(TableFile source, TableFile target, List<ColumnSpec> columns) {
    return readWithOthers(source, target, columns, ColumnType.BLANK);
  }

  private static TablePair readWithOthers(
      TableFile source, TableFile target, List<ColumnSpec> columns, ColumnType ifOneSided) {
    List<ColumnRequest> all = new ArrayList<>(columns.stream().map(spec -> spec.request).toList());
    for (TableFile file : List.of(source, target)) {
      TableFile other = file.equals(source) ? target : source;
      for (String name : file.featureColumns(other, all.stream())) {
        all.add(
            ColumnRequest.of(
                name, other.has(name) ? ColumnType.INFERRED : ifOneSided, List.of(), false));
      }
    }
    return new TablePair(source, target, requests(source, target, all.stream()));
  }

  private static List<ColumnRequest> requests(
      TableFile source, TableFile target, Stream<ColumnRequest> all) {
    List<ColumnRequest> merged = ColumnRequest.merge(all);
    merged.forEach(
        request ->
            (target.has(request.name()) && !source.has(request.name()) ? target : source)
                .indexOf(request.name()));
    return merged.stream().filter(request -> request.type() != ColumnType.IGNORED).toList();
  }

  private static List<ColumnRequest> inFile(
      TableFile file, List<ColumnRequest> wanted, UnaryOperator<ColumnRequest> change) {
    return wanted.stream().filter(request -> file.has(request.name())).map(change).toList();
  }

  private static void requireOneUnit(TableFile source, TableFile target, String column) {
    Optional<String> before = source.unit(column);
    Optional<String> after = target.unit(column);
    if (before.isPresent() && after.isPresent() && !before.equals(after)) {
      throw new IllegalArgumentException(
          Words.place(target.name(), column)
              + "its durations are in %s, but in %s in %s. Write both in one unit."
                  .formatted(after.get(), before.get(), source.name()));
    }
  }

  private static List<String> names(List<ColumnRequest> wanted, Predicate<ColumnRequest> test) {
    return wanted.stream().filter(test).map(ColumnRequest::name).toList();
  }

  public Table source() {
    return source;
  }

  public Table target() {
    return target;
  }

  /**
   * Returns the target's columns that were asked for as {@linkplain ColumnSpec#text text}. That
   * alone puts none in {@link #target}.
   */
  public Table copies() {
    return copies;
  }

  /** Returns what was skipped or assumed in either file. */
  public List<Note> notes() {
    return notes;
  }

  /**
   * Returns whether a column was read as {@linkplain ColumnSpec#classes classes}, which may be
   * numbers.
   */
  public boolean holdsClasses(String column) {
    return Stream.of(source, target)
        .anyMatch(table -> table.has(column) && table.column(column).holdsClasses());
  }
}
