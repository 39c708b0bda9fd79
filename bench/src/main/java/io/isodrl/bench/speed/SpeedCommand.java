package io.isodrl.bench.speed;

import static java.util.stream.Collectors.joining;

import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Solvers;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the table of timings, a row as soon as it is measured. */
@Command(
    name = "speed",
    description = "Time the engine and its peers on the same inputs, and check their answers.")
public final class SpeedCommand implements Callable<Integer> {
  @Option(names = "--quick", description = "One workload and shorter rounds: about 25 minutes.")
  private boolean quick;

  @Option(names = "--jvm-peers", description = "Also time Spark MLlib and Smile.")
  private boolean jvmPeers;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "The rows to run, such as 'scored, binary.*native'.")
  private Pattern only = Pattern.compile("");

  @Option(
      names = "--against",
      paramLabel = "REVISION",
      description = "Time the same contender at a git revision, in place of the peers.")
  private @Nullable String against;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Time both sides of a row so many times in turn, and keep the best of each.")
  private int forks = 1;

  public SpeedCommand() {}

  @Override
  public Integer call() throws IOException {
    PrintWriter out = Terminal.system().out();
    Stopwatch stopwatch = new Stopwatch(quick);
    Release release = against == null ? null : Release.build(against);
    Stopwatch earlier = release == null ? null : new Stopwatch(quick, release.classPath());
    boolean hasSketches = release != null && release.hasSketches();
    out.println("Java " + Runtime.version() + "; " + Solvers.named("native").description() + "\n");
    out.println(
        "| case | ours | ns a point | against | ns a point | times faster (range) | bytes a call"
            + " |");
    out.println("|---".repeat(7) + "|");
    for (Race race : Race.all(quick, jvmPeers, earlier != null)) {
      Case problem = race.problem();
      boolean isKnown = earlier == null || !race.ours().startsWith("sketch") || hasSketches;
      if (isKnown && only.matcher(problem + ", " + race.ours()).find()) {
        Stopwatch watch = earlier != null ? earlier : stopwatch;
        String peer = earlier != null ? race.ours() : race.peer();
        Timing ours = stopwatch.time(race.ours(), problem);
        Timing other = peer.isEmpty() ? null : watch.time(peer, problem);
        for (int fork = 1; fork < forks; fork++) {
          ours = stopwatch.time(race.ours(), problem, fork).orFaster(ours);
          other = peer.isEmpty() ? null : watch.time(peer, problem, fork).orFaster(other);
        }
        out.println(
            Stream.of(
                    problem.toString(),
                    race.ours(),
                    TextTable.rounded(ours.median() / race.points(), 3),
                    against == null ? race.peer() : against,
                    other == null ? "" : TextTable.rounded(other.median() / race.points(), 3),
                    other == null ? "" : ours.against(other),
                    TextTable.rounded(Math.floor(ours.bytes()), 2))
                .collect(joining(" | ", "| ", " |")));
        out.flush();
      }
    }
    return 0;
  }
}
