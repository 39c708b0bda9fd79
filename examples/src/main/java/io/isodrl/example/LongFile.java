package io.isodrl.example;

import io.isodrl.files.ColumnSpec;
import io.isodrl.files.ReadOptions;
import io.isodrl.files.TableFile;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.nio.file.Path;
import java.util.List;

/** Bounds the mean loss of a file of any length, in fixed memory. */
public final class LongFile {
  private LongFile() {}

  public static void main(String[] arguments) {
    Sketch sketch = Sketch.ascending(Sketch.DEFAULT_BINS);
    ReadOptions options = ReadOptions.defaults().withSkipIncomplete();
    try (TableFile file = TableFile.open(Path.of(arguments[0]), options)) {
      file.stream(
          List.of(ColumnSpec.numbers("loss"), ColumnSpec.order("day")),
          batch -> sketch.add(batch.column("loss").borrow(), batch.column("day").borrow()));
      if (file.isRounded("day")) {
        sketch.allowForRoundedScores();
      }
      file.notes().forEach(System.err::println);
    }
    System.out.printf(
        "%.4f%n", sketch.worstCase(Solvers.fastest(), UncertaintySet.cvar(0.5)).atMost());
  }
}
