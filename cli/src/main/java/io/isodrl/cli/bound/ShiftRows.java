package io.isodrl.cli.bound;

import io.isodrl.cli.command.KeepOption;
import io.isodrl.cli.input.RiskFile;
import io.isodrl.files.TableWriter;
import io.isodrl.solver.WorstCase;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.List;

/** The file of {@code bound --out}: each row's density ratio in each worst case. */
final class ShiftRows {
  private ShiftRows() {}

  /**
   * A density ratio multiplies a row's mass, so where rows have masses their products follow.
   * Several worst cases are told apart by their sets' sizes.
   */
  static TableWriter of(RiskFile.Loaded problem, List<WorstCase> worstCases, List<Double> sizes) {
    Table table = problem.table();
    TableWriter csv = new TableWriter(table.size()).integers("row", table::rowNumber);
    List<String> names = new ArrayList<>(List.of("row"));
    List<double[]> ratios = worstCases.stream().map(WorstCase::weights).toList();
    for (int k = 0; k < ratios.size(); k++) {
      double[] column = ratios.get(k);
      names.add("weight" + suffix(sizes, k));
      csv.numbers(names.get(names.size() - 1), i -> column[i]);
    }
    double[] masses = problem.sample().masses().orElse(null);
    for (int k = 0; masses != null && k < ratios.size(); k++) {
      double[] column = ratios.get(k);
      names.add("shifted_mass" + suffix(sizes, k));
      csv.numbers(names.get(names.size() - 1), i -> masses[i] * column[i]);
    }
    KeepOption.copy(problem.copied().stream().map(table::column).toList(), csv, names);
    return csv;
  }

  private static String suffix(List<Double> sizes, int k) {
    return sizes.size() > 1 ? "_" + sizes.get(k) : "";
  }
}
