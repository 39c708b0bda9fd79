package io.isodrl.cli.stress;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.OrderOptions;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.stress.Fact;
import io.isodrl.stress.StressTest;
import io.isodrl.support.terminal.Terminal;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What is known of the shift: its facts, its direction and its size. */
final class ScenarioOptions {
  @Option(
      names = "--given",
      paramLabel = "FACT",
      description =
          "What is known of the new population, such as 'mean(age) += 3', 'share(region=North) *="
              + " 2' or 'share(age>65) = 0.2..0.3'. It may be given 20 times.")
  private List<String> given = List.of();

  @Mixin final OrderOptions order = new OrderOptions();
  @Mixin private final SetOptions set = new SetOptions();

  @Option(
      names = "--stray",
      paramLabel = "SHARE",
      description = "This share of the new population need not follow the order.")
  private double stray;

  List<Fact> facts() {
    return given.stream().map(Fact::of).toList();
  }

  boolean hasCap() {
    return set.measure().statedCap().isPresent();
  }

  /** Returns a test with all that needs no file. */
  StressTest configure(StressTest start, Terminal terminal) {
    if (given.isEmpty() && !set.isGiven()) {
      throw new BadInput(
          "say what changes, as in --given \"mean(age) += 3\", or by how much, as in --gamma 2.");
    }
    if (!set.isGiven() && set.measure().isNamed()) {
      throw new BadInput("--divergence goes with --radius.");
    }
    StressTest test = start.withStray(stray);
    return set.isGiven()
        ? test.withSet(set.single(terminal))
        : set.measure().statedCap().map(test::withCap).orElse(test);
  }
}
