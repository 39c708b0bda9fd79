package io.isodrl.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.bench.Bench;
import io.isodrl.cli.Main;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import io.isodrl.support.terminal.Terminal;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class FuzzTest {
  @ParameterizedTest
  @ValueSource(strings = {"fuzz", "stress"})
  void theCommandHasTwoNames(String name) {
    CommandLine bench = new CommandLine(Bench.class);
    assertThat(bench.parseArgs(name, "--seconds", "1").subcommand().commandSpec().userObject())
        .isInstanceOf(FuzzCommand.class);
  }

  @Test
  void aGapBoundsTheErrorAtAnyPowerAndRadius() {
    Judge judge = Judge.ofEveryBackend();
    assertThat(judge.fault(new TwoLevels(0.5, -50, 1e180, Double.POSITIVE_INFINITY, 1))).isEmpty();
    for (int seed = 0; seed < 500; seed++) {
      assertThat(judge.fault(TwoLevels.draw(seed))).isEmpty();
    }
  }

  /** Solves for the opposite order. */
  private record Faulty(String name, Solver engine) implements Solver {
    @Override
    public Projection project(Sample sample, Order order) {
      return engine.project(sample, order.reversed());
    }

    @Override
    public WorstCase worstCase(Projection projection, UncertaintySet set) {
      return engine.worstCase(projection.sample(), projection.order().reversed(), set);
    }
  }

  @Test
  void theFirstProblemsPass() {
    Judge judge = Judge.ofEveryBackend();
    for (long seed = 0; seed < 150; seed++) {
      assertThat(judge.fault(AwkwardProblems.varied(seed))).as("seed " + seed).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {898, 1262, 167_894, 179_774, 186_009, 221_330})
  void problemsAtTheEndsOfTheDoubleRangePass(long seed) {
    assertThat(Judge.ofEveryBackend().fault(new AwkwardProblems(seed).draw())).isEmpty();
  }

  @Test
  void aWrongBackendIsCaughtAndItsCaseShrunk() {
    Judge judge =
        new Judge(
            List.of(Solvers.named("java"), new Faulty("faulty", Solvers.named("java"))), List.of());
    Problem failing =
        LongStream.range(0, 100)
            .mapToObj(seed -> new AwkwardProblems(seed).draw())
            .filter(problem -> problem.size() > 20 && judge.fault(problem).isPresent())
            .findFirst()
            .orElseThrow();
    assertThat(failing.shrink(problem -> judge.fault(problem).isPresent(), 300).size())
        .isLessThan(6);
  }

  @Test
  void theCommandLineReplaysAProblemToTheLastBit(@TempDir Path folder) {
    for (long seed = 0; seed < 60; seed++) {
      Problem problem = AwkwardProblems.varied(seed);
      List<String> arguments = new ArrayList<>(Replay.write(problem, folder, "case"));
      arguments.set(0, "bound");
      arguments.add("--json");
      StringWriter out = new StringWriter();
      Main.run(
          new Terminal(
              InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(out), false),
          arguments.toArray(String[]::new));
      assertThat(out.toString())
          .contains(
              "\"worstCaseRisk\" : "
                  + Solvers.fastest()
                      .worstCase(problem.sample(), problem.order(), problem.set)
                      .risk());
    }
  }
}
