package io.isodrl.example;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.assess.Monitor;
import io.isodrl.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/**
 * A service that checks each batch as it comes, on several threads and against one monitor. The
 * model errs by a tenth of the age, and every fourth batch is of older patients.
 */
public final class BatchService {
  private static final double MAX_ERROR = 5.75;

  private final Monitor monitor;

  private BatchService(Dataset lastQuarter) {
    monitor = Assessor.of(Solvers.fastest()).prepare(lastQuarter, Loss.absolute("cost", "guess"));
  }

  /** Any thread may call this. */
  private boolean accepts(Dataset batch) {
    Assessment result = monitor.assess(batch);
    return result.passes(MAX_ERROR);
  }

  /** Prints the numbers of the batches that are held back. */
  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[] ages = random.doubles(5000, 20, 80).toArray();
    double[] costs =
        Arrays.stream(ages).map(age -> age * (random.nextBoolean() ? 1.1 : 0.9)).toArray();
    BatchService service = new BatchService(patients("last quarter", ages).numbers("cost", costs));
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<CompletableFuture<Boolean>> answers =
          IntStream.range(0, 12)
              .mapToObj(
                  k ->
                      patients(
                          "batch " + k, random.doubles(200, k % 4 == 3 ? 50 : 20, 80).toArray()))
              .map(batch -> CompletableFuture.supplyAsync(() -> service.accepts(batch), threads))
              .toList();
      IntStream.range(0, answers.size())
          .filter(k -> !answers.get(k).join())
          .forEach(System.out::println);
    } finally {
      threads.shutdown();
    }
  }

  private static Dataset patients(String name, double[] ages) {
    return Dataset.named(name).numbers("age", ages).numbers("guess", ages);
  }
}
