package io.isodrl.bench.speed;

import java.util.List;
import java.util.Locale;

/** A job on a workload of some size. */
record Case(Job job, Workload workload, int size, int columns) {
  /** Reads the four components from the start of some arguments. */
  static Case parse(List<String> arguments) {
    return new Case(
        Job.valueOf(arguments.get(0)),
        Workload.valueOf(arguments.get(1)),
        Integer.parseInt(arguments.get(2)),
        Integer.parseInt(arguments.get(3)));
  }

  Input generate() {
    return workload.generate(size, columns, job.isInOrder());
  }

  @Override
  public String toString() {
    String shape = job.toString().replace('_', ' ').replace("COLUMNS", columns + " columns");
    return (shape
            + ", "
            + workload
            + ", n="
            + String.format(Locale.ROOT, "%.0e", (double) size).replace("+0", ""))
        .toLowerCase(Locale.ROOT);
  }
}
