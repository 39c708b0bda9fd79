package io.isodrl.bench.speed;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One contender on one input. Its last answer is checked when the timing is over. */
@State(Scope.Benchmark)
public class SolveBenchmark {
  @Param("SCORED")
  public Job job;

  @Param("BINARY")
  public Workload workload;

  @Param("1000000")
  public int size;

  @Param("1")
  public int columns;

  @Param("native")
  public String name;

  private Input input;
  private Contender contender;
  private double[] result = {};

  public SolveBenchmark() {}

  @Setup(Level.Trial)
  public void prepare() throws ReflectiveOperationException {
    Case problem = new Case(job, workload, size, columns);
    input = problem.generate();
    contender = Contenders.named(name, problem, input);
  }

  @Benchmark
  public double[] solve() {
    result = contender.run();
    return result;
  }

  @TearDown(Level.Trial)
  public void check() {
    if (!Double.isNaN(contender.tolerance())) {
      Job.check(
          name,
          input,
          contender.answer(result),
          contender.expected(job, input),
          contender.tolerance());
    }
    contender.close();
  }
}
