package io.isodrl.bench.speed;

import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A host in which four threads solve while eight others allocate, with a few MB live. Run in a
 * small heap, it prints how many steps failed for want of memory, and the longest allocation in
 * milliseconds. Native code that pins arrays where that is not safe makes some fail.
 */
public final class CrowdedHost {
  private static final int SOLVERS = 4;
  private static final int ALLOCATORS = 8;

  /** Keeps the JIT compiler from removing the allocations. */
  private static volatile byte[] sink = {};

  private CrowdedHost() {}

  /** Takes the backend and the seconds to run for. */
  public static void main(String[] arguments) throws InterruptedException {
    Solver solver = Solvers.named(arguments[0]);
    Input noisy = Workload.CONTINUOUS.generate(200_000, 1, false);
    Input dense = Workload.LOW_NOISE.generate(50_000, 1, false);
    Input sorted = Workload.WALK.generate(50_000, 1, true);
    List<Runnable> solves =
        List.of(
            () -> Job.SCORED.solve(solver, noisy),
            () -> Job.UNORDERED.solve(solver, noisy),
            () -> Job.FITTED.solve(solver, dense),
            () -> Job.SORTED.solve(solver, sorted));
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(arguments[1]));
    AtomicLong failures = new AtomicLong();
    AtomicLong longest = new AtomicLong();
    List<Thread> threads = new ArrayList<>();
    for (int k = 0; k < SOLVERS + ALLOCATORS; k++) {
      Runnable step = k < SOLVERS ? () -> solves.forEach(Runnable::run) : () -> allocate(longest);
      Thread thread = new Thread(() -> repeat(step, end, failures));
      thread.setUncaughtExceptionHandler((dead, failure) -> failures.incrementAndGet());
      threads.add(thread);
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    if (sink.length == 0) {
      throw new IllegalStateException("nothing ran");
    }
    System.out.println(failures + " " + longest.get() / 1_000_000 + " " + solver.description());
  }

  private static void allocate(AtomicLong longest) {
    long start = System.nanoTime();
    sink = new byte[16 << 10];
    long took = System.nanoTime() - start;
    if (took > longest.get()) {
      longest.accumulateAndGet(took, Math::max);
    }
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
