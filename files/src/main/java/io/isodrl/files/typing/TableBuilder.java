package io.isodrl.files.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import io.isodrl.table.strata.Reservoir;
import io.isodrl.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one way from a source to tables. Cells are collected into a {@link Batch}, {@link
 * SummaryRows} are cut off, {@link TypeInference} decides what each column holds, a {@link
 * ColumnConverter} makes it, and {@link IncompleteRows} are dropped or refused.
 *
 * <p>A whole table is one batch. In a stream, a batch waits until the next has been read, so that a
 * summary can still be cut off. The memory is then that of two batches.
 *
 * <p>A table that may be sampled starts with one large batch. If that holds every row, the table is
 * read just as a whole one. Otherwise it settles the types, and the rest is a stream.
 */
public final class TableBuilder {
  /** Fewer rows than this may not show what a column holds. */
  private static final int MIN_FIRST_BATCH = 1 << 18;

  private final TableSource source;
  private final ColumnNames header;
  private final List<ColumnRequest> requests;
  private final RowLog log;
  private final @Nullable CellCollector[] collectors;
  private final Map<String, ColumnConverter> converters = new LinkedHashMap<>();

  /** The place in the file of each column whose cells are kept. */
  private final Map<String, Integer> places = new HashMap<>();

  private final SummaryRows summary;
  private final IncompleteRows incomplete;
  private final boolean padsShortRows;
  private final @Nullable Sampling sampling;
  private @Nullable Reservoir reservoir;
  private @Nullable Table whole;

  /** Takes one request for each name. Columns that are not asked for are never held in memory. */
  public TableBuilder(TableSource source, List<ColumnRequest> requests, ReadSettings options) {
    this.source = source;
    this.requests = requests;
    header = source.header();
    log = new RowLog(header.file());
    padsShortRows = options.padsShortRows;
    sampling = options.sampling;
    summary = new SummaryRows(log.notes);
    incomplete = new IncompleteRows(options.skipIncomplete);
    Map<Integer, Set<CellCollector.Keep>> keeps = new HashMap<>();
    for (ColumnRequest request : requests) {
      converters.put(
          request.name(),
          new ColumnConverter(
              request, new ValueConverter(request.name(), options, log), incomplete));
      if (!request.keeps().isEmpty()) {
        int column = usable(request);
        places.put(request.name(), column);
        keeps.computeIfAbsent(column, first -> new HashSet<>()).addAll(request.keeps());
      }
    }
    collectors = new CellCollector[header.names().size()];
    keeps.forEach((column, kept) -> collectors[column] = new CellCollector(kept, source::where));
  }

  /** Outcomes come late, so the newest parts of a folder may have no column for them yet. */
  private int usable(ColumnRequest request) {
    int column = header.indexOf(request.name());
    Optional<String> problem =
        source
            .obstacle(column)
            .map(obstacle -> "column " + Words.quote(request.name()) + " " + obstacle);
    if (problem.isPresent() && !(source.isInSomeParts(column) && request.mayComeLate())) {
      throw new BadFile(header.file() + ": " + problem.get() + ", so it cannot be used.");
    }
    problem.ifPresent(absence -> log.notes.add(absence + ", so its cells there are missing"));
    return column;
  }

  /**
   * Reads every row, for {@link #table}. It gives the first batch to {@code decider}, which may
   * read another file, and must then call {@link #check} and {@link #begin}.
   */
  public void read(Consumer<Batch> decider) throws IOException {
    long first =
        sampling == null
            ? Integer.MAX_VALUE
            : Math.min(
                Limits.ROWS,
                Math.max(MIN_FIRST_BATCH, sampling.rows()) + SummaryRows.MAX_ROWS + 1L);
    inBatches(
        (int) first,
        batch -> {
          if (batch.rowsBefore == 0) {
            decider.accept(batch);
          } else {
            TypeInference types = inferUnsettled(batch);
            check(batch, types);
            revise();
            requireNonNull(reservoir).add(convert(batch, types));
          }
        });
    requireRows();
    if (log.isBatched()) {
      finish(false);
    }
  }

  private void requireRows() {
    if (log.nextRow() == 1) {
      throw new BadFile(header.file() + ": there is no row below the header.");
    }
  }

  /** Checks a batch's guesses. Both files' first batches are checked before either is converted. */
  public void check(Batch batch, TypeInference types) {
    converters.values().forEach(column -> column.check(batch, types, false));
  }

  /** Gives the rows so far their texts, in the columns whose guess a later row has refuted. */
  private void revise() {
    converters.forEach(
        (name, column) -> {
          if (column.isStale() && whole != null) {
            whole = whole.with(column.revise(whole.column(name)));
          } else if (column.isStale()) {
            requireNonNull(reservoir).revise(name, column::revise);
          }
        });
  }

  /** Converts the first batch. */
  public void begin(Batch first, TypeInference types) {
    Table table = convert(first, types);
    if (first.isWhole()) {
      finish(false);
    }
    if (sampling == null || (first.isWhole() && table.size() <= sampling.rows())) {
      whole = table;
    } else {
      Map<String, Boolean> isWritten = new LinkedHashMap<>();
      requests.forEach(request -> isWritten.put(request.name(), request.isWritten()));
      Predicate<String> isRead =
          name -> header.has(name) && places.containsValue(header.find(name));
      reservoir = new Reservoir(header.file(), sampling, isWritten, isRead, this::requested);
      reservoir.add(table);
    }
    first.release();
  }

  /**
   * It is far quicker not to keep how numbers and dates are spelled, once no request needs that.
   */
  private void limitSpellings() {
    Map<Integer, Boolean> needs = new HashMap<>();
    places.forEach(
        (name, column) ->
            needs.merge(column, converter(name).needsSpellings(), Boolean::logicalOr));
    needs.forEach((column, every) -> requireNonNull(collectors[column]).spellValues(every));
  }

  /** Returns the name under which a column is read. */
  private String requested(String column) {
    int place = header.indexOf(column);
    for (String name : converters.keySet()) {
      if (header.find(name) == place) {
        return name;
      }
    }
    throw new BadFile(
        Words.place(header.file(), column) + "it must be read, for the sample to go by it.");
  }

  private ColumnConverter converter(String name) {
    return requireNonNull(converters.get(name));
  }

  private TypeInference inferUnsettled(Batch batch) {
    return new TypeInference(
        requests.stream().filter(one -> !converter(one.name()).isSettled()).toList(),
        List.of(batch));
  }

  /** Returns the rows that have been read, or their sample. */
  public Table table() {
    revise();
    if (whole == null) {
      whole = requireNonNull(reservoir).drain(log.notes);
    }
    return whole;
  }

  /** Reads every row, and hands on the complete ones a batch at a time. */
  public void stream(Consumer<Table> sink) throws IOException {
    inBatches(RowLog.BATCH, batch -> handOn(batch, sink));
    // If the header has been sorted to the end, what passed for titles were the rows.
    if (log.skippedTitles) {
      requireRows();
    }
    if (log.nextRow() == 1) {
      log.notes.add("there is no row below the header");
    }
    finish(true);
  }

  private void inBatches(int first, Consumer<Batch> sink) throws IOException {
    List<Batch> waiting = new ArrayList<>();
    log.inBatches(
        first,
        () -> {
          waiting.add(take());
          if (waiting.size() > 1) {
            summary.pass(waiting.get(0));
            sink.accept(waiting.remove(0));
          }
          places
              .values()
              .forEach(column -> requireNonNull(collectors[column]).expect(RowLog.BATCH));
        });
    try {
      readRows();
    } catch (RowLog.TakerFailed carried) {
      throw (RuntimeException) requireNonNull(carried.getCause());
    }
    if (log.rows() > 0) {
      waiting.add(take());
    }
    if (!waiting.isEmpty()) {
      summary.cut(waiting);
    }
    waiting.stream().filter(batch -> batch.size > 0).forEach(sink);
  }

  private void readRows() throws IOException {
    for (ColumnRequest request : requests) {
      Optional<String> unit =
          request.readsValues() ? source.unit(header.indexOf(request.name())) : Optional.empty();
      if (unit.isPresent()) {
        String name = Words.quote(request.name());
        log.notes.add("read the durations in " + name + " as numbers of " + unit.get());
      }
    }
    source.read(collectors, log);
    if (log.emptyRows > 0) {
      log.notes.add("skipped " + Words.count(log.emptyRows, "empty row"));
    }
  }

  private Batch take() {
    if (padsShortRows) {
      log.shortRows.clear();
    }
    long before = log.rowsBefore();
    Map<Integer, ParsedColumn> taken = new HashMap<>();
    Map<String, ParsedColumn> named = new HashMap<>();
    places.forEach(
        (name, column) -> {
          IntFunction<String> place =
              row -> Words.place(header.file(), before + row + 1, header.names().get(column));
          named.put(
              name, taken.computeIfAbsent(column, k -> requireNonNull(collectors[k]).take(place)));
        });
    Stream<String> typed =
        requests.stream().filter(ColumnRequest::readsValues).map(ColumnRequest::name);
    return new Batch(
        header.file(),
        log,
        named,
        typed.map(named::get).distinct().collect(toCollection(ArrayList::new)));
  }

  private void handOn(Batch batch, Consumer<Table> sink) {
    TypeInference types = inferUnsettled(batch);
    converters.values().forEach(column -> column.check(batch, types, true));
    converters.values().forEach(column -> column.refuseIfStale(header.file()));
    Table table = convert(batch, types);
    if (table.size() > 0) {
      sink.accept(table);
    }
  }

  private Table convert(Batch batch, TypeInference types) {
    incomplete.start(batch);
    List<Column> columns =
        converters.values().stream().map(column -> column.convert(batch, types)).toList();
    limitSpellings();
    return incomplete.complete(Table.of(header.file(), columns).numberedFrom(batch.rowsBefore + 1));
  }

  private void finish(boolean isStream) {
    converters.values().forEach(column -> column.finish(log.notes));
    incomplete.finish(log.notes, isStream);
  }

  /** Returns whether some cell of an order had more digits than a double. */
  public boolean isRounded(String name) {
    return converters.containsKey(name) && converters.get(name).isRounded();
  }

  public RowLog log() {
    return log;
  }
}
