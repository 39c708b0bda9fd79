package io.isodrl.assess.labels;

import static io.isodrl.assess.labels.LabelFile.CHANCE;
import static io.isodrl.assess.labels.LabelFile.KEY;
import static io.isodrl.assess.labels.LabelFile.ROW;
import static io.isodrl.table.shared.Words.count;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.outcome.Task;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.internal.Refusals;
import io.isodrl.table.internal.RowNumbers;
import io.isodrl.table.shared.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A {@link LabelFile} that has come back, once every line of it is known to belong to the target.
 * It is checked by its keys, and never by drawing again, so it outlives any seed, option or
 * release.
 */
public final class FilledLabels {
  /** Two losses that differ by this share are from one label, which one file has rounded. */
  private static final double ROUNDING = 1e-3;

  private final Table file;
  private final Table target;
  private final Task task;
  final RowKey.Request request;

  /** Each line's row of the target, counted from 0, and its chance. */
  final int[] rows;

  private final double[] chances;

  /** Each line's loss, or NaN. */
  private final double[] risks;

  /**
   * Checks a file.
   *
   * @param mayHaveGrown whether the target may have had rows appended since they were drawn
   * @param losses gives the loss of each label, beside the model's outputs for its row
   */
  public FilledLabels(
      Table file, Table target, Task task, boolean mayHaveGrown, Function<Table, double[]> losses) {
    this.file = file;
    this.target = target;
    this.task = task;
    if (file.size() == 0) {
      throw new IllegalArgumentException(file.name() + ": there are no rows");
    }
    double[] numbers =
        Refusals.require(
                file, ROW, row -> row >= 1 && row == (int) row, "is not the number of a row")
            .borrow();
    rows = RowNumbers.indicesIn(target, numbers);
    chances =
        Refusals.require(file, CHANCE, chance -> !Double.isNaN(chance), "is not a number")
            .numbers();
    List<RowKey> keys = IntStream.range(0, rows.length).mapToObj(this::key).toList();
    request = keys.get(0).request();
    checkLines(keys, numbers, mayHaveGrown);
    checkContent(keys);
    risks = losses.apply(withOutputs());
    if (Arrays.stream(risks).allMatch(Double::isNaN)) {
      throw new IllegalArgumentException(
          "%s, column %s: no label has been filled in"
              .formatted(file.name(), Words.quote(LabelFile.column(task.label()))));
    }
  }

  private RowKey key(int line) {
    Column column = file.column(KEY);
    String text = column.describe(column.number(line));
    return RowKey.parse(text)
        .orElseThrow(
            () ->
                Refusals.ofValue(
                    file,
                    KEY,
                    line,
                    RowKey.isOfLaterVersion(text)
                        ? "was written by a later release. Upgrade to read it"
                        : "is not a key. Restore it as it was written"));
  }

  private void checkLines(List<RowKey> keys, double[] numbers, boolean mayHaveGrown) {
    long size = target.sampledFrom();
    BitSet seen = new BitSet();
    for (int line = 0; line < rows.length; line++) {
      RowKey key = keys.get(line);
      // A number that is no row of the target stays as it is, for its key to say what went wrong.
      long number = rows[line] < 0 ? (long) numbers[line] : target.position(rows[line]) + 1;
      if (!key.fits(number, chances[line])) {
        throw Refusals.ofValue(
            file,
            CHANCE,
            line,
            "does not go with this row's number and key: one of the three was edited, or sorted"
                + " without the others. Restore them as they were written");
      }
      long then = key.request().rows();
      if (then > size || (then < size && !mayHaveGrown) || number > Math.min(then, size)) {
        throw anotherTarget(
            line,
            "That one had %s, and %s has %s%s"
                .formatted(
                    count(then, "row"),
                    target.name(),
                    Words.figure((double) size),
                    then < size ? ". If rows were appended to it, assess it by period" : ""));
      }
      if (rows[line] < 0) {
        throw Refusals.ofValue(
            file, ROW, line, "is not among the rows that were kept of " + target.name());
      }
      if (seen.get(rows[line])) {
        throw Refusals.ofValue(file, ROW, line, "is there twice. Keep one line for each row");
      }
      if (!key.request().equals(request) || line >= request.asked()) {
        throw file.refuse(
            KEY, line, "this row was not drawn together with those above it. Keep the files apart");
      }
      seen.set(rows[line]);
    }
  }

  private void checkContent(List<RowKey> keys) {
    RowContent content = new RowContent(target, task.label());
    boolean isKnown = false;
    for (int line = 0; line < rows.length; line++) {
      RowContent.Match match = content.compare(keys.get(line).content(), rows[line]);
      if (match == RowContent.Match.DIFFERENT) {
        throw anotherTarget(line, "This row has other cells in " + target.name());
      }
      isKnown |= match == RowContent.Match.SAME;
    }
    if (!isKnown) {
      throw anotherTarget(
          0,
          "If not, read " + target.name() + " with the features and categories that it had then");
    }
  }

  IllegalArgumentException anotherTarget(int line, String evidence) {
    return file.refuse(KEY, line, "these labels were made for another target. " + evidence);
  }

  /** Returns the labels beside the model's outputs for their rows, under the file's name. */
  private Table withOutputs() {
    Column label = file.column(LabelFile.column(task.label()));
    Table labelled =
        file.without(file.names().stream().filter(name -> !name.equals(KEY)).toList())
            .with(label.named(task.label()));
    for (String output : task.outputs()) {
      labelled = labelled.with(target.column(output).select(rows));
    }
    return labelled;
  }

  /** Returns the rows that were asked for, for each that could have been. */
  double rate() {
    return (double) request.asked() / (double) Math.max(1, request.candidates());
  }

  /** Refuses a second copy of a file, which would pass for more evidence. */
  void requireNew(List<FilledLabels> others) {
    for (FilledLabels other : others) {
      if (request.equals(other.request) && Arrays.equals(filledRows(), other.filledRows())) {
        throw new IllegalArgumentException(
            "%s: it holds the same rows as %s. Give each file once"
                .formatted(file.name(), other.file.name()));
      }
    }
  }

  private int[] filled() {
    return IntStream.range(0, rows.length).filter(line -> !Double.isNaN(risks[line])).toArray();
  }

  private int[] filledRows() {
    return Arrays.stream(filled()).map(line -> rows[line]).sorted().toArray();
  }

  /**
   * Writes these labels' losses among all the others.
   *
   * @param own those that came with the target
   * @param weights gains this file's {@link #rate} over the chance of each row that speaks for
   *     others
   */
  void addTo(Labels all, Labels own, double[] weights) {
    int[] filled = filled();
    // A row whose label has also reached the target by itself needs no chance. But if all have,
    // they were copied there, and still stand for the rest.
    boolean wereCopied = Arrays.stream(filled).allMatch(line -> own.has(rows[line]));
    for (int line : filled) {
      int row = rows[line];
      if (all.has(row) && !agree(all.risks[row], risks[line])) {
        throw file.refuse(
            LabelFile.column(task.label()),
            line,
            (own.has(row) ? target.name() : "an earlier file")
                + " has another label for this row. Correct one of the two");
      }
      all.risks[row] = risks[line];
      weights[row] += own.has(row) && !wereCopied ? 0 : rate() / chances[line];
    }
  }

  private static boolean agree(double one, double other) {
    return Math.abs(one - other) <= ROUNDING * Math.max(Math.abs(one), Math.abs(other));
  }

  /**
   * Tells of the rows that were asked for and have no label, whether left empty or deleted. Those
   * in another of the files, as when two people shared the work, are not missed.
   */
  public List<Finding> findings(Labels all, List<FilledLabels> files) {
    int[] together =
        files.stream()
            .filter(other -> other.request.equals(request))
            .flatMapToInt(other -> Arrays.stream(other.rows))
            .distinct()
            .toArray();
    int[] asked = together.length <= request.asked() ? together : rows;
    long empty = request.asked() - Arrays.stream(asked).filter(all::has).count();
    return empty == 0
        ? List.of()
        : List.of(Code.EMPTY_LABELS.of(Severity.WARNING, file.name(), empty, request.asked()));
  }
}
