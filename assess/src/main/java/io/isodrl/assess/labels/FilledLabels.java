package io.isodrl.assess.labels;

import static io.isodrl.assess.labels.LabelFile.CHANCE;
import static io.isodrl.assess.labels.LabelFile.KEY;
import static io.isodrl.assess.labels.LabelFile.ROW;
import static io.isodrl.table.shared.Words.count;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.outcome.Task;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
  private final RowKey.Request request;

  /** Each line's row of the target, counted from 0, and its chance. */
  private final int[] rows;

  private final double[] chances;

  public FilledLabels(Table file, Table target, Task task) {
    this.file = file;
    this.target = target;
    this.task = task;
    if (file.size() == 0) {
      throw new IllegalArgumentException(file.name() + ": there are no rows");
    }
    double[] numbers =
        file.require(ROW, row -> row >= 1 && row == (int) row, "is not the number of a row")
            .borrow();
    rows = target.indicesOf(numbers);
    // A number that is no row of the target stays as it is, for its key to say what went wrong.
    Arrays.setAll(rows, line -> rows[line] < 0 ? (int) numbers[line] - 1 : rows[line]);
    chances = file.require(CHANCE, chance -> !Double.isNaN(chance), "is not a number").numbers();
    List<RowKey> keys = IntStream.range(0, rows.length).mapToObj(this::key).toList();
    request = keys.get(0).request();
    checkLines(keys);
    checkContent(keys);
  }

  private RowKey key(int line) {
    Column column = file.column(KEY);
    String text = column.describe(column.number(line));
    return RowKey.parse(text)
        .orElseThrow(
            () ->
                file.refuseValue(
                    KEY,
                    line,
                    RowKey.isOfLaterVersion(text)
                        ? "was written by a later release. Upgrade to read it"
                        : "is not a key. Restore it as it was written"));
  }

  private void checkLines(List<RowKey> keys) {
    BitSet seen = new BitSet();
    for (int line = 0; line < rows.length; line++) {
      RowKey key = keys.get(line);
      if (!key.fits(rows[line] + 1, chances[line])) {
        throw file.refuseValue(
            CHANCE,
            line,
            "does not go with this row's number and key: one of the three was edited, or sorted"
                + " without the others. Restore them as they were written");
      }
      if (key.request().rows() != target.size() || rows[line] >= target.size()) {
        throw anotherTarget(
            line,
            "That one had %s, and %s has %s"
                .formatted(
                    count(key.request().rows(), "row"),
                    target.name(),
                    Words.figure(target.size())));
      }
      if (seen.get(rows[line])) {
        throw file.refuseValue(ROW, line, "is there twice. Keep one line for each row");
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

  private IllegalArgumentException anotherTarget(int line, String evidence) {
    return file.refuse(KEY, line, "these labels were made for another target. " + evidence);
  }

  /** Returns the labels beside the model's outputs for their rows, under the file's name. */
  public Table withOutputs() {
    Column label = file.column(LabelFile.column(task.label()));
    Table labelled =
        file.without(file.names().stream().filter(name -> !name.equals(KEY)).toList())
            .with(label.named(task.label()));
    for (String output : task.outputs()) {
      labelled = labelled.with(target.column(output).select(rows));
    }
    return labelled;
  }

  /**
   * Adds these labels to the target's own.
   *
   * @param risks each line's loss, or NaN
   */
  public Labels addTo(Labels own, double[] risks) {
    int[] filled = IntStream.range(0, rows.length).filter(k -> !Double.isNaN(risks[k])).toArray();
    if (filled.length == 0) {
      throw new IllegalArgumentException(
          "%s, column %s: no label has been filled in"
              .formatted(file.name(), Words.quote(LabelFile.column(task.label()))));
    }
    if (own.rows(false).length > request.candidates()) {
      throw anotherTarget(0, "That one had labels which " + target.name() + " lacks");
    }
    // A row whose label has also reached the target by itself needs no chance. But if all have,
    // they were copied there, and still stand for the rest.
    boolean wereCopied = Arrays.stream(filled).allMatch(line -> own.has(rows[line]));
    Labels all = Labels.drawn(own.risks.clone(), own.chances.clone());
    for (int line : filled) {
      int row = rows[line];
      if (own.has(row) && !agree(own.risks[row], risks[line])) {
        throw file.refuse(
            LabelFile.column(task.label()),
            line,
            target.name() + " has another label for this row. Correct one of the two");
      }
      all.risks[row] = risks[line];
      all.chances[row] = own.has(row) && !wereCopied ? Double.NaN : chances[line];
    }
    return all;
  }

  private static boolean agree(double one, double other) {
    return Math.abs(one - other) <= ROUNDING * Math.max(Math.abs(one), Math.abs(other));
  }

  /** Tells of the rows that were asked for and have no label, whether left empty or deleted. */
  public List<Finding> findings(Labels all) {
    long empty = request.asked() - Arrays.stream(rows).filter(all::has).count();
    return empty == 0
        ? List.of()
        : List.of(
            Finding.Code.EMPTY_LABELS.of(
                Finding.Severity.WARNING,
                "%s has no label for %s of the %s asked for. That weakens the guarantee: the checked range holds only if those are like the rest."
                    .formatted(
                        file.name(), count(empty, "row"), Words.figure((double) request.asked()))));
  }
}
