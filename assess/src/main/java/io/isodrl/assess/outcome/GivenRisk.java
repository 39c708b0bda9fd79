package io.isodrl.assess.outcome;

import io.isodrl.assess.data.Columns;
import io.isodrl.table.Table;
import java.util.List;

/** A loss that the user has worked out, in the column {@code label}. */
public record GivenRisk(String label) implements Task {
  @Override
  public String loss() {
    return "loss";
  }

  @Override
  public List<String> outputs() {
    return List.of();
  }

  @Override
  public double lowest() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public Outcomes read(Table table) {
    double[] risks = Columns.finiteIfAny(table, label);
    return row -> risks[row];
  }
}
