package io.isodrl.bench.speed;

import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A contender of one build of the project, in a class loader of its own. */
public final class Build implements Rival {
  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private final Supplier<?> side;
  private double bytes;

  /** Takes the class path, the components of a {@link Case}, and the contender. */
  Build(String classPath, List<String> problem, String contender)
      throws IOException, ReflectiveOperationException {
    List<URL> entries = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      entries.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(entries.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    side =
        (Supplier<?>)
            loader
                .loadClass(Side.class.getName())
                .getConstructor(List.class, String.class)
                .newInstance(problem, contender);
  }

  @Override
  public double round() {
    long allocated = threads.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    long took;
    int calls = 0;
    do {
      requireNonNull(side.get());
      calls++;
      took = System.nanoTime() - start;
    } while (took < ROUND_NANOS);
    bytes = (double) (threads.getCurrentThreadAllocatedBytes() - allocated) / calls;
    return (double) took / calls;
  }

  /** Returns what a call allocated on this thread in the last round. */
  double bytes() {
    return bytes;
  }

  @Override
  public void warm() {
    round();
  }

  @Override
  public void finish() {
    ((Runnable) side).run();
  }

  /** The build's benchmark, behind types that all loaders share: it solves, and then checks. */
  public static final class Side implements Supplier<double[]>, Runnable {
    private final SolveBenchmark benchmark = new SolveBenchmark();

    /** Takes the job, the workload, the size and the columns. */
    public Side(List<String> race, String contender) throws ReflectiveOperationException {
      Case problem = Case.parse(race);
      benchmark.job = problem.job();
      benchmark.workload = problem.workload();
      benchmark.size = problem.size();
      benchmark.columns = problem.columns();
      benchmark.name = contender;
      benchmark.prepare();
    }

    @Override
    public double[] get() {
      return benchmark.solve();
    }

    @Override
    public void run() {
      Thread.currentThread().setContextClassLoader(getClass().getClassLoader());
      benchmark.check();
    }
  }
}
