package io.isodrl.bench.speed;

import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Solvers;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the table of targets, a row as soon as it is measured. */
@Command(
    name = "speed",
    description = "Time the engine and its peers on the same inputs, and check their answers.")
public final class SpeedCommand implements Runnable {
  @Option(names = "--quick", description = "One workload and shorter rounds: about five minutes.")
  private boolean quick;

  @Option(names = "--jvm-peers", description = "Also time Spark MLlib and Smile.")
  private boolean jvmPeers;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "The rows to run, such as 'T2 .*binary'.")
  private Pattern only = Pattern.compile("");

  public SpeedCommand() {}

  @Override
  public void run() {
    PrintWriter out = Terminal.system().out();
    Stopwatch stopwatch = new Stopwatch(quick);
    out.println("Java " + Runtime.version() + "; " + Solvers.named("native").description() + "\n");
    out.println(
        "| target | case | ours | ns a point | peer | ns a point | ratio (range) | needs | passes |"
            + " bytes a call |");
    out.println("|---".repeat(10) + "|");
    for (Target target : Target.all(quick, jvmPeers)) {
      Case problem = target.problem();
      if (!only.matcher(target.name() + " " + problem).find()) {
        continue;
      }
      Timing ours = stopwatch.time(target.ours(), problem);
      Timing peer = stopwatch.time(target.peer(), problem);
      Timing pass =
          stopwatch.time(Contenders.PASS, new Case(Job.UNORDERED, Workload.NOISE, 10_000_000, 1));
      out.println(
          "| "
              + String.join(
                  " | ",
                  target.name(),
                  problem.toString(),
                  target.ours(),
                  TextTable.rounded(ours.median() / problem.size(), 3),
                  target.peer(),
                  TextTable.rounded(peer.median() / problem.size(), 3),
                  ours.against(peer),
                  TextTable.rounded(target.ratio(), 3)
                      + (peer.median() / ours.median() < target.ratio() ? " **missed**" : ""),
                  TextTable.rounded(ours.median() / problem.size() / (pass.median() / 1e7), 2),
                  TextTable.rounded(Math.floor(ours.bytes()), 2))
              + " |");
      out.flush();
    }
  }
}
