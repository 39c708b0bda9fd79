package io.isodrl.bench.speed;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.text.TextTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Times stress tests against a plain bound, against CVXPY, and as a whole process that scans. */
record StressRaces(boolean quick, int forks, Pattern only, PrintWriter out) {
  private static final int SCANNED_COLUMNS = 20;

  /** The accuracy of an interior-point method at its defaults. */
  private static final double PEER_TOLERANCE = 1e-6;

  private interface Row {
    void time(String name) throws IOException;
  }

  void run() throws IOException {
    out.println("\n| case | ms | against | ms | ratio (range) |\n" + "|---".repeat(5) + "|");
    for (Workload workload :
        quick ? List.of(Workload.CONTINUOUS) : List.of(Workload.CONTINUOUS, Workload.CLAIMS)) {
      for (Case problem :
          List.of(
              new Case(Job.SCORED, workload, 1_000_000, 1),
              new Case(Job.KL_BY_COLUMNS, workload, 100_000, 2))) {
        ifWanted("stress, " + problem, name -> againstPlainBound(name, problem));
      }
      Case small = new Case(Job.GAMMA_BY_SCORE, workload, 10_000, 1);
      ifWanted("stress, " + small, name -> againstCvxpy(name, small));
      Case wide = new Case(Job.COLUMNS, workload, 1_000_000, SCANNED_COLUMNS);
      ifWanted("stress, a scan of " + wide, name -> scan(name, wide.generate()));
    }
  }

  private void ifWanted(String name, Row row) throws IOException {
    if (only.matcher(name).find()) {
      row.time(name);
    }
  }

  private void againstPlainBound(String name, Case problem) throws IOException {
    TurnTaking.Result result =
        TurnTaking.time(
            new Race(problem, "native", Contenders.STRESS),
            System.getProperty("java.class.path"),
            Contenders.STRESS,
            quick ? 5 : 8,
            forks);
    print(
        name, result.theirs(), "one bound", result.ours(), result.timesFaster() + " times as long");
  }

  private void againstCvxpy(String name, Case problem) throws IOException {
    Input input = problem.generate();
    Stressing stressing = new Stressing(problem.job(), input);
    try (Scratch folder = new Scratch()) {
      SciPy.write(folder.resolve("risks"), input.risks);
      SciPy.write(folder.resolve("limits"), stressing.limits);
      SciPy.write(
          folder.resolve("facts"),
          stressing.columns.stream().flatMapToDouble(Arrays::stream).toArray());
      folder.copy("cvxpy_peer.py");
      String printed =
          folder.run(
              List.of("python3", "cvxpy_peer.py", Double.toString(problem.job().set().cap())));
      if (printed.isBlank()) {
        out.println("| " + name + " | | python3 lacks CVXPY with Clarabel | | |");
        return;
      }
      double[] numbers = printed.lines().mapToDouble(Double::parseDouble).toArray();
      Job.check("CVXPY", input, numbers, stressing.run(), PEER_TOLERANCE);
      Timing theirs = Timing.of(Arrays.stream(numbers).skip(2), Double.NaN);
      Timing ours = new Stopwatch(quick).time(Contenders.STRESS, problem);
      print(name, ours, "CVXPY with Clarabel", theirs, ours.against(theirs) + " times faster");
    }
  }

  /** The cells have six digits, as a measurement might. */
  private void scan(String name, Input input) throws IOException {
    try (Scratch folder = new Scratch()) {
      TableWriter csv =
          new TableWriter(input.risks.length).numbers("risk", i -> sixDigits(input.risks[i]));
      for (int c = 0; c < SCANNED_COLUMNS; c++) {
        double[] column = input.column(c);
        csv.numbers("x" + c, i -> sixDigits(column[i]));
      }
      csv.writeTo(OutputFile.of(folder.resolve("rows.csv"), List.of()));
      List<String> scan = command("stress", "--scan");
      String scanned = folder.run(scan).replaceFirst("(?s)^.*\"scan\"", "");
      String worst = scanned.replaceFirst("(?s)^.*?\"column\" : \"(\\w+)\".*", "$1");
      boolean falls = scanned.replaceFirst("(?s)\"highest\".*", "").contains("down");
      List<String> bound = command("bound", "--by=" + worst + (falls ? ":desc" : ""));
      Job.check(
          "the scan",
          input,
          new double[] {Scratch.field(scanned, "highest")},
          new double[] {Scratch.field(folder.run(bound), "worstCaseRisk")},
          1e-9);
      Map<String, Timing> timings = folder.time(Map.of("scan", scan, "bound", bound));
      Timing whole = requireNonNull(timings.get("scan"));
      Timing one = requireNonNull(timings.get("bound"));
      print(name, whole, "isodrl bound on one", one, one.against(whole) + " times as long");
    }
  }

  private static double sixDigits(double value) {
    return Math.rint(value * 1e5) / 1e5;
  }

  private static List<String> command(String name, String option) {
    return List.of(
        Scratch.launcher(),
        name,
        "rows.csv",
        "--risk=risk",
        "--json",
        "--radius=" + Job.RADIUS,
        option);
  }

  private void print(String name, Timing stress, String peer, Timing other, String ratio) {
    out.println("| " + String.join(" | ", name, millis(stress), peer, millis(other), ratio) + " |");
    out.flush();
  }

  private static String millis(Timing timing) {
    return TextTable.rounded(timing.median() / 1e6, 3);
  }
}
