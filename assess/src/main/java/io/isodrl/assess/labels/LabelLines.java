package io.isodrl.assess.labels;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.outcome.Task;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file of labels, each with its row of the target.
 *
 * @param label the file's column of them
 * @param rows each line's, counted from 0
 * @param risks each line's loss, or NaN
 */
public record LabelLines(Table file, Column label, int[] rows, double[] risks) {
  /** Two losses that differ by this share are from one label, which one file has rounded. */
  private static final double ROUNDING = 1e-3;

  /** Turns a file's labels into losses, and adds what is odd about them to some findings. */
  public record Reader(
      Table target, Task task, Function<Table, double[]> losses, List<Finding> findings) {
    LabelLines read(Table file, String column, int[] rows) {
      Table labelled = file.with(file.column(column).named(task.label()));
      for (String output : task.outputs()) {
        labelled = labelled.with(target.column(output).select(rows));
      }
      findings.addAll(task.checkTyped(labelled));
      double[] risks = losses.apply(labelled);
      if (Arrays.stream(risks).allMatch(Double::isNaN)) {
        throw new IllegalArgumentException(
            Words.place(file.name(), column) + "no label has been filled in");
      }
      return new LabelLines(file, file.column(column), rows, risks);
    }

    /**
     * Matches a plain file to the target by a column of both. A label that has no row there is left
     * out, and counted in a finding.
     */
    public LabelLines join(Table file, String name) {
      Column ids = file.column(name);
      Column labels = file.column(task.label());
      int[] filled =
          IntStream.range(0, file.size()).filter(line -> !labels.isMissing(line)).toArray();
      IntFunction<String> id = line -> ids.describe(ids.number(line));
      Map<String, Integer> rowOf = new HashMap<>();
      Arrays.stream(filled).forEach(line -> rowOf.put(id.apply(line), -1));
      Column own = target.column(name);
      for (int row = 0; row < own.size(); row++) {
        Integer earlier =
            own.isMissing(row) ? null : rowOf.replace(own.describe(own.number(row)), row);
        if (earlier != null && earlier >= 0) {
          String problem = "is there twice. Join by a column that tells the rows apart";
          throw Refusals.ofValue(target, name, row, problem);
        }
      }
      IntUnaryOperator row = line -> rowOf.getOrDefault(id.apply(line), -1);
      int[] matched = Arrays.stream(filled).filter(line -> row.applyAsInt(line) >= 0).toArray();
      int[] lost = Arrays.stream(filled).filter(line -> row.applyAsInt(line) < 0).toArray();
      if (lost.length > 0 && matched.length == 0) {
        String problem = ", nor is any other that has a label. Write both one way";
        throw Refusals.ofValue(file, name, lost[0], "is not in " + target.name() + problem);
      } else if (lost.length > 0) {
        findings.add(
            Code.UNMATCHED_LABELS.of(Severity.NOTE, file.name(), lost.length, id.apply(lost[0])));
      }
      return read(file.select(matched), task.label(), Arrays.stream(matched).map(row).toArray());
    }
  }

  /** Returns the lines that have a loss. */
  int[] filled() {
    return IntStream.range(0, rows.length).filter(line -> !Double.isNaN(risks[line])).toArray();
  }

  /** Writes these losses among those of all the rows, and refuses one that differs. */
  public void addTo(double[] all, String target) {
    for (int line : filled()) {
      double known = all[rows[line]];
      if (Math.abs(known - risks[line])
          > ROUNDING * Math.max(Math.abs(known), Math.abs(risks[line]))) {
        throw file.refuse(
            label.name(),
            line,
            target
                + ", or an earlier line or file, has another label for this row. Correct one of the"
                + " two");
      }
      all[rows[line]] = risks[line];
    }
  }

  /** Returns a table with these labels in a column, beside those that it has. */
  public Table fillIn(Table table, String name) {
    int[] lineOf = new int[table.size()];
    Arrays.fill(lineOf, -1);
    Arrays.stream(filled()).forEach(line -> lineOf[rows[line]] = line);
    Column own = table.has(name) ? table.column(name) : label;
    IntToDoubleFunction kept = table.has(name) ? own::number : row -> Double.NaN;
    double[] cells =
        Vectors.of(
            lineOf.length, k -> lineOf[k] < 0 ? kept.applyAsDouble(k) : label.number(lineOf[k]));
    if (own.kind() == label.kind() && own.kind() != Column.Kind.TEXTS) {
      return table.with(Column.of(name, own.kind(), cells));
    }
    IntFunction<@Nullable String> text =
        row ->
            Double.isNaN(cells[row]) ? null : (lineOf[row] < 0 ? own : label).describe(cells[row]);
    return table.with(Column.ofTexts(name, cells.length, text));
  }
}
