package io.isodrl.bench.speed;

import com.sun.management.ThreadMXBean;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Window;
import io.isodrl.solver.Workspace;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;

/**
 * Measures how the solvers behave as guests: memory over many solves, and answers to an interrupt.
 */
@Command(
    name = "soak",
    description = "Watch resident memory over many solves, and time interrupts. Linux only.")
public final class SoakCommand implements Callable<Integer> {
  public SoakCommand() {}

  @Override
  public Integer call() throws IOException, InterruptedException, ReflectiveOperationException {
    // It goes first, since what the other solvers leave behind is freed late and would offset it.
    WindowMemory.table().print(Terminal.system().out());
    TextTable memory =
        new TextTable(
            "contender", "solves", "MB outside the heap, before", "after", "bytes a solve");
    Case scored = new Case(Job.SCORED, Workload.CONTINUOUS, 3000, 1);
    Input window = scored.generate();
    Input small = Workload.CONTINUOUS.generate(20, 1, false);
    soak(memory, "workspace", Contenders.named("workspace", scored, window), 100_000);
    soak(memory, "workspace, on ranges", onRanges(window), 100_000);
    soak(memory, "workspace, prepared order", onPrepared(window), 100_000);
    soak(memory, "window, drifting scores", drifting(window), 1_000_000);
    soak(memory, "window, refilled", Sliding.of(scored, true, true), 50_000);
    soak(memory, "sketch, cleared and refilled", refilled(window), 20_000);
    soak(memory, "saved fit, on a batch", predicting(window), 20_000);
    soak(memory, "native", Contenders.named("native", scored, window), 100_000);
    Input rows = Workload.CONTINUOUS.generate(3000, 4, false);
    soak(memory, "native, 4 columns", () -> fitAndPredict(rows), 2000);
    for (String name : List.of("ortools", "ortools-lp")) {
      Solver solver = Solvers.named(name);
      soak(
          memory,
          name,
          () ->
              new double[] {
                solver.worstCase(small.sample(), small.order(Job.SCORED), Job.SET).risk()
              },
          2000);
    }
    memory.print(Terminal.system().out());

    TextTable interrupts =
        new TextTable("case", "longest wait after an interrupt (ms)", "with a helper");
    for (Case problem :
        List.of(
            new Case(Job.SCORED, Workload.INCREASING, 10_000_000, 1),
            new Case(Job.UNORDERED, Workload.CONTINUOUS, 30_000_000, 1),
            new Case(Job.COLUMNS, Workload.CONTINUOUS, 1_000_000, 2),
            new Case(Job.COLUMNS, Workload.CONTINUOUS, 300_000, 5),
            new Case(Job.GAMMA_ON_GRID, Workload.CONTINUOUS, 1_000_000, 1))) {
      interrupts.row(
          problem.toString(),
          TextTable.rounded(longestWait(problem, false) / 1e6, 2),
          TextTable.rounded(longestWait(problem, true) / 1e6, 2));
    }
    interrupts.print(Terminal.system().out());
    return 0;
  }

  /** Each solve has another length, and every other range starts the arrays. */
  private static Contender onRanges(Input rows) {
    Workspace workspace = Solvers.fastest().newWorkspace();
    SplittableRandom random = new SplittableRandom(1);
    double[] out = new double[rows.risks.length];
    return () -> {
      int from = random.nextInt(2) * 100;
      int to = random.nextInt(from + 1, out.length);
      workspace.load(rows.risks, from, to).projectByScore(rows.scores, from, to);
      workspace.values(out, from, to);
      workspace.worstCaseRisk(Job.SET);
      workspace.weights(out, from, to);
      return out;
    };
  }

  private static Contender onPrepared(Input rows) {
    Workspace workspace = Solvers.fastest().newWorkspace();
    PreparedOrder order = Solvers.fastest().prepare(rows.order(Job.SCORED));
    return () -> {
      workspace.load(rows.risks).project(order).worstCaseRisk(Job.SET);
      return rows.risks;
    };
  }

  /** The scores rise by their own spread in each turnover of the rows. */
  private static Contender drifting(Input rows) {
    int size = rows.risks.length;
    Window window = Solvers.fastest().newWindow(size - 100);
    int[] time = {0};
    return () -> {
      int row = time[0]++;
      window.add(rows.risks[row % size], rows.scores[row % size] + (double) row / size);
      window.worstCaseRisk(Job.SET);
      return rows.risks;
    };
  }

  private static Contender refilled(Input rows) {
    Sketch sketch = Sketch.ascending(1024);
    return () -> {
      sketch.clear();
      sketch.add(rows.risks, rows.scores, 100, 2000);
      return rows.risks;
    };
  }

  private static Contender predicting(Input rows) {
    IsotonicModel model =
        IsotonicModel.of(Solvers.fastest().project(rows.sample(), rows.order(Job.SCORED)));
    double[] out = new double[rows.scores.length];
    return () -> {
      model.predict(rows.scores, out);
      model.interpolate(rows.scores, out);
      return out;
    };
  }

  private static double[] fitAndPredict(Input rows) {
    Projection fit = Solvers.named("native").project(rows.sample(), rows.order(Job.COLUMNS));
    return new double[] {fit.predict(rows.newRow(0))};
  }

  /** The first half of the solves lets the JIT compiler and the allocators settle. */
  private static void soak(TextTable table, String name, Contender contender, int solves)
      throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    repeat(contender, solves);
    long before = residentOutsideHeap();
    long allocated = threads.getCurrentThreadAllocatedBytes();
    repeat(contender, solves);
    allocated = threads.getCurrentThreadAllocatedBytes() - allocated;
    table.row(
        name,
        Integer.toString(solves),
        Long.toString(before),
        Long.toString(residentOutsideHeap()),
        TextTable.rounded((double) allocated / solves, 2));
  }

  private static void repeat(Contender contender, int solves) {
    for (int solve = 0; solve < solves; solve++) {
      contender.run();
    }
  }

  /** The launcher has the JVM touch its heap at the start, so all of that is resident. */
  private static long residentOutsideHeap() throws IOException {
    String line =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(entry -> entry.startsWith("VmRSS"))
            .findFirst()
            .orElseThrow();
    return (Long.parseLong(line.replaceAll("\\D", "")) >> 10)
        - (Runtime.getRuntime().totalMemory() >> 20);
  }

  /** Returns the nanoseconds until the caller and any helper have both stopped. */
  private static long longestWait(Case problem, boolean hasHelper) throws InterruptedException {
    Input input = problem.generate();
    long longest = 0;
    for (int delay = 20; delay < 4000; delay += 70 + delay / 8) {
      ExecutorService pool = Executors.newSingleThreadExecutor();
      Solver solver = hasHelper ? Solvers.fastest().withExecutor(pool) : Solvers.fastest();
      Thread worker =
          new Thread(
              () -> {
                while (!Thread.currentThread().isInterrupted()) {
                  problem.job().solve(solver, input);
                }
              });
      worker.setUncaughtExceptionHandler((thread, cancelled) -> {});
      worker.start();
      Thread.sleep(delay);
      long start = System.nanoTime();
      worker.interrupt();
      worker.join();
      pool.shutdown();
      pool.awaitTermination(1, TimeUnit.DAYS);
      longest = Math.max(longest, System.nanoTime() - start);
    }
    return longest;
  }
}
