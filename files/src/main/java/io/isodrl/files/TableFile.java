package io.isodrl.files;

import io.isodrl.files.format.FormatDetection;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.TableSource;
import io.isodrl.files.source.TemporaryFiles;
import io.isodrl.files.typing.ColumnRequest;
import io.isodrl.files.typing.ColumnType;
import io.isodrl.files.typing.TableBuilder;
import io.isodrl.files.typing.TypeInference;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import io.isodrl.threads.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An open table: CSV, Parquet, an xlsx workbook, JSON, any of them gzipped, or a folder of such
 * parts. Its columns are known, and its rows can be read once, whole or as a stream of batches.
 *
 * <pre>{@code
 * try (TableFile file = TableFile.open(Path.of("losses.csv"), ReadOptions.defaults())) {
 *   Table table = file.read(List.of(ColumnSpec.numbers("loss"), ColumnSpec.order("day")));
 *   List<Note> assumed = file.notes();
 * }
 * }</pre>
 *
 * <p>A file that is absent, damaged, ambiguous or not what was asked for is an {@link
 * IllegalArgumentException}, whose message is one line that says where and what to change. An
 * interrupt is a {@link CancellationException}. It is not safe to share between threads.
 */
public final class TableFile implements AutoCloseable {
  private final String name;
  private final ReadOptions options;
  private final TemporaryFiles temporary = new TemporaryFiles();
  private final Set<String> skippedColumns = new LinkedHashSet<>();
  final TableSource source;
  private @Nullable TableBuilder builder;

  private TableFile(
      String name, ReadOptions options, IOFunction<FormatDetection, TableSource> opener) {
    this.name = name;
    this.options = options;
    try {
      source = checked(() -> opener.apply(new FormatDetection(options.settings, temporary)));
    } catch (RuntimeException e) {
      temporary.close();
      throw e;
    }
  }

  /** Opens a file or a folder, whose format is known by its content. */
  public static TableFile open(Path file, ReadOptions options) {
    return new TableFile(file.toString(), options, formats -> formats.open(file));
  }

  /**
   * Opens a stream, which is closed with this. Parquet, workbooks and JSON are first copied to the
   * temporary folder.
   */
  public static TableFile open(String name, InputStream bytes, ReadOptions options) {
    return new TableFile(name, options, formats -> formats.open(name, bytes, null));
  }

  /** Returns the name that messages and the table have. */
  public String name() {
    return name;
  }

  /** Returns the columns' names, exactly as the header has them. */
  public List<String> columns() {
    return source.header().names();
  }

  /** Returns whether some column answers to a name, as a {@link ColumnSpec} would give it. */
  public boolean has(String column) {
    return source.header().has(column);
  }

  /**
   * Returns the place among the {@link #columns} of the one that answers to a name, and refuses
   * none or two.
   */
  public int indexOf(String column) {
    return checked(() -> source.header().indexOf(column));
  }

  /**
   * As {@link #indexOf}, for what the column goes by: its name in the header without padding, or
   * "#2" if that is blank or shared.
   */
  public String nameOf(String column) {
    return checked(() -> source.header().nameOf(column));
  }

  /** Reads every column that has a name of its own, as whatever it holds. */
  public Table read() {
    return readAll(List.of());
  }

  /**
   * As {@link #read()}, where some columns are read as stated, or left out.
   *
   * @since 0.4.0
   */
  public Table readAll(List<ColumnSpec> columns) {
    List<String> others = featureColumns(this, columns.stream().map(spec -> spec.request));
    return read(
        Stream.concat(columns.stream(), others.stream().map(ColumnSpec::inferred)).toList());
  }

  /**
   * Reads some columns. The others are never held in memory.
   *
   * @throws IllegalStateException if the rows have been read already
   */
  public Table read(List<ColumnSpec> columns) {
    List<ColumnRequest> requests = requests(columns);
    TableBuilder rows = start(requests);
    return checked(
        () -> {
          rows.read(
              first -> {
                TypeInference types = new TypeInference(requests, List.of(first));
                rows.check(first, types);
                rows.begin(first, types);
              });
          return rows.table();
        });
  }

  /**
   * As {@link #read(List)} in fixed memory, for a table of any length. The sink is given the rows
   * in order, on the calling thread, in batches of up to 65,536. What it has been given counts only
   * if this returns. A file of nothing but a header gives no batch and a note, since a part of some
   * data may be empty.
   *
   * <p>The first batch that shows a column's kind, its decimal mark or its order of dates settles
   * that for the rest. A later text that would then be equal to another is refused.
   */
  public void stream(List<ColumnSpec> columns, Consumer<Table> sink) {
    TableBuilder rows = start(requests(columns));
    run(() -> rows.stream(sink));
  }

  /**
   * Returns whether some cell of an order had more digits than a double, so that in a stream
   * unequal ones may tie.
   */
  public boolean isRounded(String column) {
    return builder != null && builder.isRounded(column);
  }

  /** Returns what has been skipped or assumed in reading the rows. */
  public List<Note> notes() {
    Stream<String> ofRows =
        builder == null
            ? Stream.empty()
            : Stream.concat(builder.log().urgent.stream(), builder.log().notes.stream());
    return Stream.concat(skippedColumns.stream(), ofRows)
        .map(text -> new Note(name, options.spell(text)))
        .toList();
  }

  private static List<ColumnRequest> requests(List<ColumnSpec> columns) {
    return ColumnRequest.merge(columns.stream().map(spec -> spec.request)).stream()
        .filter(request -> request.type() != ColumnType.IGNORED)
        .toList();
  }

  /**
   * Returns the columns that can serve as features beside another file's, and notes those that
   * cannot. Some are settled already.
   */
  List<String> featureColumns(TableFile other, Stream<ColumnRequest> asked) {
    List<Integer> settled =
        asked
            .filter(request -> request.type() != ColumnType.TEXT && has(request.name()))
            .map(request -> source.header().find(request.name()))
            .toList();
    List<String> usable = new ArrayList<>();
    for (String column : columns().stream().distinct().toList()) {
      // R and pandas write their row numbers under no name, or one of these.
      if (settled.contains(source.header().find(column))
          || column.isBlank()
          || column.matches("Unnamed: \\d+|__index_level_\\d+__")) {
        continue;
      }
      if (source.header().count(column) > 1) {
        skippedColumns.add(
            "two columns are named "
                + Words.quote(column)
                + ", so neither is a feature; "
                + Advice.option("features")
                + " can name one by position");
      } else if (obstacle(column).isPresent()) {
        skippedColumns.add(
            "column "
                + Words.quote(column)
                + " "
                + obstacle(column).orElseThrow()
                + ", so it is not a feature");
      } else if (other.source.header().count(column) < 2 && other.obstacle(column).isEmpty()) {
        usable.add(nameOf(column));
      }
    }
    return usable;
  }

  private Optional<String> obstacle(String column) {
    return has(column) ? source.obstacle(source.header().find(column)) : Optional.empty();
  }

  Optional<String> unit(String column) {
    return has(column) ? checked(() -> source.unit(indexOf(column))) : Optional.empty();
  }

  TableBuilder start(List<ColumnRequest> requests) {
    if (builder != null) {
      throw new IllegalStateException(name + " has been read already; open it again");
    }
    if (requests.isEmpty()) {
      throw new IllegalArgumentException(name + ": there is no column to read.");
    }
    builder = checked(() -> new TableBuilder(source, requests, options.settings));
    return builder;
  }

  void run(IORunnable action) {
    checked(
        () -> {
          action.run();
          return this;
        });
  }

  /** Runs a step, and gives any fault in the caller's terms, with the notes that explain it. */
  <T> T checked(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException | BadFile e) {
      Workers.checkInterrupt();
      BadFile fault = e instanceof IOException unread ? BadFile.of(name, unread) : (BadFile) e;
      String reasons = builder == null ? "" : String.join("; ", builder.log().urgent);
      throw new IllegalArgumentException(
          options.spell(
              fault.getMessage() + (reasons.isEmpty() ? "" : " In this file, " + reasons + ".")),
          fault.getCause());
    }
  }

  /** Closes the file, and deletes any temporary copy. */
  @Override
  public void close() {
    try (temporary) {
      run(source::close);
    }
  }
}
