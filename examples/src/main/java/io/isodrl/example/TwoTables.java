package io.isodrl.example;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Solvers;
import java.util.Arrays;
import java.util.Random;

/** A model that errs by a tenth of the age, as its patients get older. */
public final class TwoTables {
  private TwoTables() {}

  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[] ages = random.doubles(3000).map(u -> 20 + 60 * u).toArray();
    double[] newAges = random.doubles(2000).map(u -> 20 + 60 * Math.sqrt(u)).toArray();
    double[] costs =
        Arrays.stream(ages).map(age -> age * (random.nextBoolean() ? 1.1 : 0.9)).toArray();
    double[] guesses = ages.clone();

    Dataset source =
        Dataset.named("last quarter")
            .numbers("age", ages)
            .numbers("guess", guesses)
            .numbers("cost", costs);
    Dataset target = Dataset.named("this month").numbers("age", newAges);
    Assessment result =
        Assessor.of(Solvers.fastest()).assess(source, target, Loss.absolute("cost", "guess"));
    result.warnings().forEach(System.err::println);
    System.out.printf("%.2f%n%.2f%n", result.targetRisk(), result.upperBound());
  }
}
