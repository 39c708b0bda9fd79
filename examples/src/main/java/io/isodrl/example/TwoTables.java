package io.isodrl.example;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** A model that errs by a tenth of the age, as its patients get older, and then by a fifth. */
public final class TwoTables {
  private TwoTables() {}

  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[] ages = random.doubles(3000).map(u -> 20 + 60 * u).toArray();
    double[] newAges = random.doubles(2000).map(u -> 20 + 60 * Math.sqrt(u)).toArray();
    double[] costs =
        Arrays.stream(ages).map(age -> age * (random.nextBoolean() ? 1.1 : 0.9)).toArray();
    double[] guesses = ages.clone();
    double[] newGuesses = newAges.clone();

    Dataset source =
        Dataset.named("last quarter")
            .numbers("age", ages)
            .numbers("guess", guesses)
            .numbers("cost", costs);
    Dataset target =
        Dataset.named("this month").numbers("age", newAges).numbers("guess", newGuesses);
    Assessor assessor = Assessor.of(Solvers.fastest());
    Loss loss = Loss.absolute("cost", "guess");
    Assessment result = assessor.withRowsToLabel(100).assess(source, target, loss);
    result.warnings().forEach(System.err::println);
    System.out.printf("%.2f%n%.2f%n", result.targetRisk(), result.upperBound());

    // Costs have also risen, which only labels can show.
    ToDoubleFunction<RowToLabel> trueCost = one -> 1.2 * newAges[one.row() - 1];
    List<RowToLabel> asked = result.rowsToLabel();
    Dataset labels =
        Dataset.named("labels")
            .numbers("row", asked.stream().mapToDouble(RowToLabel::row).toArray())
            .numbers("chance", asked.stream().mapToDouble(RowToLabel::chance).toArray())
            .texts("key", asked.stream().map(RowToLabel::key).toArray(String[]::new))
            .numbers("cost", asked.stream().mapToDouble(trueCost).toArray());
    Checked checked = assessor.assess(source, target, loss, labels).checked().orElseThrow();
    System.out.printf("%.2f%n", checked.targetRisk());
  }
}
