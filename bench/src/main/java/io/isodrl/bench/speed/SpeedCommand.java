package io.isodrl.bench.speed;

import static java.util.stream.Collectors.joining;

import io.isodrl.solver.Solvers;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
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
  @Option(names = "--quick", description = "One workload and shorter rounds: about half an hour.")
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
      description =
          "Time the same contender at a git revision, turn by turn, in place of the peers.")
  private @Nullable String against;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Time a row in so many processes. Under JMH, the best of each side counts.")
  private int forks = 1;

  public SpeedCommand() {}

  @Override
  public Integer call() throws IOException {
    PrintWriter out = Terminal.system().out();
    Stopwatch stopwatch = new Stopwatch(quick);
    Release release = against == null ? null : Release.build(against);
    out.println("Java " + Runtime.version() + "; " + Solvers.named("native").description() + "\n");
    out.println(
        "| case | ours | ns a point | against | ns a point | times faster (range) | bytes a call"
            + " |");
    out.println("|---".repeat(7) + "|");
    for (Race race : Race.all(quick, jvmPeers, release != null)) {
      boolean isKnown =
          release == null || !race.ours().startsWith("sketch") || release.has("Sketch");
      if (isKnown && only.matcher(race.problem() + ", " + race.ours()).find()) {
        out.println(measure(race, release, stopwatch));
        out.flush();
      }
    }
    if (release == null) {
      new StressRaces(quick, forks, only, out).run();
    }
    return 0;
  }

  private String measure(Race race, @Nullable Release release, Stopwatch stopwatch)
      throws IOException {
    if (release != null) {
      String theirs =
          release.has("Window")
              ? race.ours()
              : Contenders.WORKAROUNDS.getOrDefault(race.ours(), race.ours());
      String name = release.revision() + (theirs.equals(race.ours()) ? "" : ", " + theirs);
      return inTurns(race, name, release.classPath(), theirs);
    }
    if (race.peer().equals(SciPy.NAME)) {
      return inTurns(race, SciPy.NAME, SciPy.NAME, SciPy.NAME);
    }
    if (race.takesTurns()) {
      return inTurns(race, race.peer(), System.getProperty("java.class.path"), race.peer());
    }
    return underJmh(race, stopwatch);
  }

  private String underJmh(Race race, Stopwatch stopwatch) {
    Timing ours = stopwatch.time(race.ours(), race.problem());
    Timing other = null;
    for (int fork = 0; fork < forks; fork++) {
      ours = stopwatch.time(race.ours(), race.problem(), fork).orFaster(ours);
      if (!race.peer().isEmpty()) {
        other = stopwatch.time(race.peer(), race.problem(), fork).orFaster(other);
      }
    }
    return row(race, ours, race.peer(), other, other == null ? "" : ours.against(other));
  }

  private String inTurns(Race race, String name, String rival, String theirs) throws IOException {
    TurnTaking.Result result = TurnTaking.time(race, rival, theirs, quick ? 3 : 5, forks);
    return row(race, result.ours(), name, result.theirs(), result.timesFaster());
  }

  private static String row(
      Race race, Timing ours, String peer, @Nullable Timing other, String ratio) {
    return Stream.of(
            race.problem().toString(),
            race.ours(),
            TextTable.rounded(ours.median() / race.points(), 3),
            peer,
            other == null ? "" : TextTable.rounded(other.median() / race.points(), 3),
            ratio,
            Double.isNaN(ours.bytes()) ? "" : TextTable.rounded(Math.floor(ours.bytes()), 2))
        .collect(joining(" | ", "| ", " |"));
  }
}
