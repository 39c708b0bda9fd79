package io.isodrl.assess.labels;

import static io.isodrl.assess.labels.LabelFile.CHANCE;
import static io.isodrl.assess.labels.LabelFile.KEY;
import static io.isodrl.assess.labels.LabelFile.ROW;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.table.columns.RowNumbers;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LabelFile} that has come back, once its lines are known to belong to the target. It is
 * checked by its keys, and never by drawing again, so it outlives any seed, option or release.
 *
 * @param lines those whose rows are in the target
 * @param moved how they were found, if they are not where they were
 */
public record FilledLabels(
    LabelLines lines, RowKey.Request request, double[] chances, @Nullable MovedRows moved) {
  /** Checks a file. By period, the target may have gained and lost rows since they were drawn. */
  public static FilledLabels read(Table file, LabelLines.Reader reader, boolean isByPeriod) {
    if (file.size() == 0) {
      throw new IllegalArgumentException(file.name() + ": there are no rows");
    }
    Table target = reader.target();
    double[] numbers =
        Refusals.require(
                file, ROW, row -> row >= 1 && row == (int) row, "is not the number of a row")
            .borrow();
    int[] stated = RowNumbers.indicesIn(target, numbers);
    double[] chances =
        Refusals.require(file, CHANCE, chance -> !Double.isNaN(chance), "is not a number")
            .numbers();
    List<RowKey> keys =
        IntStream.range(0, stated.length).mapToObj(line -> key(file, line)).toList();
    checkLines(
        file,
        keys,
        numbers,
        chances,
        line -> stated[line] < 0 ? 0 : target.position(stated[line]) + 1);
    RowContent content = new RowContent(target, reader.task().label());
    IllegalArgumentException misfit = misfit(file, target, keys, stated, content, isByPeriod);
    boolean mayHaveMoved = isByPeriod && target.sampledFrom() == target.size();
    Optional<MovedRows> found =
        misfit != null && mayHaveMoved ? MovedRows.find(content, keys, numbers) : Optional.empty();
    MovedRows moved = misfit == null ? null : found.orElseThrow(() -> misfit);
    int[] rows = moved == null ? stated : moved.rows();
    int[] here = IntStream.range(0, rows.length).filter(line -> rows[line] >= 0).toArray();
    String label = LabelFile.column(reader.task().label());
    LabelLines lines = reader.read(file.select(here), label, Sorting.pick(rows, here));
    return new FilledLabels(lines, keys.get(0).request(), Sorting.pick(chances, here), moved);
  }

  private static RowKey key(Table file, int line) {
    Column column = file.column(KEY);
    String text = column.describe(column.number(line));
    String problem =
        RowKey.isOfLaterVersion(text)
            ? "was written by a later release. Upgrade to read it"
            : "is not a key. Restore it as it was written";
    return RowKey.parse(text).orElseThrow(() -> Refusals.ofValue(file, KEY, line, problem));
  }

  /** A key holds its row's place, which is below its number if rows were dropped on reading. */
  private static void checkLines(
      Table file, List<RowKey> keys, double[] numbers, double[] chances, IntToLongFunction places) {
    Set<Double> seen = new HashSet<>();
    for (int line = 0; line < numbers.length; line++) {
      RowKey key = keys.get(line);
      if (!key.fits((long) numbers[line], chances[line])
          && !key.fits(places.applyAsLong(line), chances[line])) {
        throw Refusals.ofValue(
            file,
            CHANCE,
            line,
            "does not go with this row's number and key: one of the three was edited, or sorted"
                + " without the others. Restore them as they were written");
      }
      if (!seen.add(numbers[line])) {
        throw Refusals.ofValue(file, ROW, line, "is there twice. Keep one line for each row");
      }
      if (!key.request().equals(keys.get(0).request()) || line >= key.request().asked()) {
        throw file.refuse(
            KEY, line, "this row was not drawn together with those above it. Keep the files apart");
      }
    }
  }

  /** Returns the refusal of rows that are not where their numbers say, or null if all are. */
  private static @Nullable IllegalArgumentException misfit(
      Table file,
      Table target,
      List<RowKey> keys,
      int[] rows,
      RowContent content,
      boolean isByPeriod) {
    long then = keys.get(0).request().rows();
    long size = target.sampledFrom();
    String advice =
        !isByPeriod
            ? ". If rows were added or dropped since, assess it by period"
            : size > target.size()
                ? ". If rows have moved since, take a sample that keeps them all"
                : ". If all its rows have left the target, leave the file out";
    if (then > size || (then < size && !isByPeriod)) {
      String sizes =
          Words.count(then, "row")
              + ", and "
              + target.name()
              + " has "
              + Words.figure((double) size);
      return anotherTarget(file, 0, "That one had " + sizes + advice);
    }
    boolean isKnown = false;
    for (int line = 0; line < rows.length; line++) {
      if (rows[line] < 0) {
        return Refusals.ofValue(
            file, ROW, line, "is not among the rows that were kept of " + target.name());
      }
      RowContent.Match match = content.compare(keys.get(line).content(), rows[line]);
      if (match == RowContent.Match.DIFFERENT) {
        return anotherTarget(file, line, "This row has other cells in " + target.name() + advice);
      }
      isKnown |= match == RowContent.Match.SAME;
    }
    String remedy = " with the features and categories that it had then";
    return isKnown ? null : anotherTarget(file, 0, "If not, read " + target.name() + remedy);
  }

  static IllegalArgumentException anotherTarget(Table file, int line, String evidence) {
    return file.refuse(KEY, line, "these labels were made for another target. " + evidence);
  }

  /** Returns where the rows that there were at the time now end. */
  long end() {
    return moved == null ? request.rows() : moved.to();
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
                .formatted(lines.file().name(), other.lines.file().name()));
      }
    }
  }

  private int[] filledRows() {
    return Arrays.stream(Sorting.pick(lines.rows(), lines.filled())).sorted().toArray();
  }

  /** Adds this file's {@link #rate} over the chance of each of its rows that speaks for others. */
  void addWeights(double[] weights, Labels own) {
    // A row whose label has also reached the target by itself needs no chance. But if all have,
    // they were copied there, and still stand for the rest.
    boolean wereCopied = Arrays.stream(filledRows()).allMatch(own::has);
    for (int line : lines.filled()) {
      int row = lines.rows()[line];
      weights[row] += own.has(row) && !wereCopied ? 0 : rate() / chances[line];
    }
  }

  /**
   * Tells of rows that have moved, and of those that were asked for and have no label, whether left
   * empty or deleted. Those in another of the files, as when two people shared the work, are not
   * missed.
   */
  public List<Finding> findings(Labels all, List<FilledLabels> files) {
    List<FilledLabels> shared =
        files.stream().filter(other -> other.request.equals(request)).toList();
    int[] together =
        shared.stream()
            .flatMapToInt(other -> Arrays.stream(other.lines.rows()))
            .distinct()
            .toArray();
    int[] asked = together.length <= request.asked() ? together : lines.rows();
    int gone = moved == null ? 0 : moved.rows().length - chances.length;
    long empty = request.asked() - gone - Arrays.stream(asked).filter(all::has).count();
    String name = lines.file().name();
    List<Finding> findings = new ArrayList<>();
    if (empty > 0) {
      findings.add(Code.EMPTY_LABELS.of(Severity.WARNING, name, empty, request.asked()));
    }
    if (moved != null) {
      boolean areMany = moved.strangers() >= Code.NOTABLE_SHARE * (double) request.rows();
      findings.add(
          Code.MOVED_LABELS.of(Code.warningIf(areMany), name, chances.length, moved.rows().length));
    }
    return findings;
  }
}
