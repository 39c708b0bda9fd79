package io.isodrl.bench.speed;

import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A host in which four threads solve while eight others allocate, with a few MB live. Run in a
 * small heap, it prints how many allocations failed. Native code that pins arrays makes some fail.
 */
public final class CrowdedHost {
  private static final int SECONDS = 6;

  /** Keeps the JIT compiler from removing the allocations. */
  private static volatile byte[] sink = {};

  private CrowdedHost() {}

  public static void main(String[] arguments) throws InterruptedException {
    Input input = Workload.CONTINUOUS.generate(200_000, 1, false);
    Solver solver = Solvers.named("native");
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
    AtomicLong failures = new AtomicLong();
    List<Thread> threads = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      Job job = k % 2 == 0 ? Job.SCORED : Job.UNORDERED;
      Runnable step = k < 4 ? () -> job.solve(solver, input) : () -> sink = new byte[16 << 10];
      threads.add(new Thread(() -> repeat(step, end, failures)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    System.out.println(sink.length == 0 ? "nothing ran" : failures.get() + " OutOfMemoryErrors");
  }

  private static void repeat(Runnable step, long end, AtomicLong failures) {
    while (System.nanoTime() - end < 0) {
      try {
        step.run();
      } catch (OutOfMemoryError starved) {
        failures.incrementAndGet();
      }
    }
  }
}
