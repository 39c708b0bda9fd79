package io.isodrl.bench.speed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** One of our contenders against a peer, if it has one, on one case. */
record Race(Case problem, String ours, String peer) {
  private static final List<Workload> MAIN =
      List.of(Workload.BINARY, Workload.CONTINUOUS, Workload.CLAIMS);
  private static final List<Workload> FITTED =
      List.of(
          Workload.CONTINUOUS,
          Workload.INCREASING,
          Workload.LOW_NOISE,
          Workload.ZIGZAG,
          Workload.TIDES,
          Workload.THREE_SCORES,
          Workload.PRESORTED);
  private static final List<Workload> MANY_LEVELS =
      List.of(Workload.LOW_NOISE, Workload.WALK, Workload.STEPS, Workload.ZIGZAG, Workload.TIDES);
  private static final int MILLION = 1_000_000;

  /** With {@code withoutPeers}, each contender meets each case once. */
  static List<Race> all(boolean quick, boolean jvmPeers, boolean withoutPeers) {
    List<Race> all = new ArrayList<>();
    List<Workload> main = quick ? List.of(Workload.CONTINUOUS) : MAIN;
    main.forEach(workload -> addTotalOrders(all, workload));
    for (Workload workload : EnumSet.complementOf(EnumSet.copyOf(MAIN))) {
      for (Job job : List.of(Job.SORTED, Job.SCORED)) {
        all.add(new Race(new Case(job, workload, MILLION, 1), "native", SciPy.NAME));
      }
    }
    for (Workload workload : FITTED) {
      all.add(new Race(new Case(Job.FITTED, workload, MILLION, 1), "native", SciPy.NAME));
    }
    for (Workload workload : MANY_LEVELS) {
      all.add(new Race(new Case(Job.SORTED, workload, MILLION, 1), "java", SciPy.NAME));
    }
    main.forEach(workload -> addPartialOrders(all, workload));
    main.stream()
        .filter(workload -> workload != Workload.BINARY)
        .forEach(workload -> addUnmatched(all, workload));
    main.stream()
        .filter(workload -> workload != Workload.BINARY)
        .forEach(workload -> addShortCuts(all, workload));
    addWindows(all, Workload.INCREASING);
    all.add(new Race(new Case(Job.SCORED, Workload.CONTINUOUS, MILLION, 1), "prepared", "native"));
    all.add(new Race(new Case(Job.SCORED, Workload.FEW_SCORES, MILLION, 1), "prepared", "native"));
    all.add(new Race(new Case(Job.COLUMNS, Workload.CONTINUOUS, MILLION, 2), "prepared", "native"));
    for (String peer : jvmPeers ? List.of("Mllib", "Smile") : List.<String>of()) {
      all.add(new Race(new Case(Job.SCORED, Workload.BINARY, MILLION, 1), "native", peer));
    }
    return withoutPeers
        ? all.stream().map(race -> new Race(race.problem, race.ours, "")).distinct().toList()
        : all;
  }

  private static void addTotalOrders(List<Race> all, Workload workload) {
    for (int size : new int[] {MILLION, 10 * MILLION}) {
      all.add(new Race(new Case(Job.SORTED, workload, size, 1), "native", SciPy.NAME));
      all.add(new Race(new Case(Job.SORTED, workload, size, 1), "workspace", SciPy.NAME));
      all.add(new Race(new Case(Job.SCORED, workload, size, 1), "native", SciPy.NAME));
      all.add(new Race(new Case(Job.SCORED, workload, size, 1), "java", SciPy.NAME));
    }
    all.add(new Race(new Case(Job.SCORED, workload, 10 * MILLION, 1), "2 threads", "native"));
    for (int size : new int[] {100, 300, 1000, 3000, 10_000, 100_000}) {
      all.add(new Race(new Case(Job.SCORED, workload, size, 1), "native", "java"));
    }
    if (workload != Workload.BINARY) {
      Case unordered = new Case(Job.UNORDERED, workload, 10 * MILLION, 1);
      all.add(new Race(unordered, "native", SciPy.NAME));
      all.add(new Race(unordered, "java", SciPy.NAME));
      all.add(new Race(unordered, "2 threads", "native"));
    }
    for (int size : new int[] {100, 1000, 10_000}) {
      for (Job job : List.of(Job.SORTED, Job.SCORED)) {
        all.add(new Race(new Case(job, workload, size, 1), "workspace", SciPy.NAME));
      }
    }
  }

  /** Jobs that no peer does, or none in reasonable time. */
  private static void addUnmatched(List<Race> all, Workload workload) {
    for (String ours : List.of("sketch", "sketch by rows")) {
      all.add(new Race(new Case(Job.SCORED, workload, MILLION, 1), ours, "native"));
    }
    all.add(new Race(new Case(Job.FITTED, workload, 4 * MILLION, 1), "native", "java"));
    for (int size : new int[] {100, 1000}) {
      all.add(new Race(new Case(Job.CAPPED, workload, size, 1), "workspace", "native"));
    }
    for (int columns : new int[] {3, 5, 10}) {
      all.add(
          new Race(new Case(Job.COLUMNS, workload, 100_000, columns), "native", Contenders.SORT));
    }
    for (int columns : new int[] {2, 3, 5}) {
      Case large = new Case(Job.COLUMNS, workload, MILLION, columns);
      if (columns > 2) {
        all.add(new Race(large, "native", "java"));
      }
      all.add(new Race(large, "2 threads", "native"));
      all.add(
          new Race(new Case(Job.COLUMNS, workload, 100_000, columns), Contenders.PREDICTING, ""));
    }
    all.add(new Race(new Case(Job.COLUMNS, workload, 100_000, 5), "java", Contenders.SORT));
    Case grid = new Case(Job.GRID, workload, MILLION, 1);
    all.add(new Race(grid, "native", ""));
    all.add(new Race(grid, "2 threads", "native"));
    all.add(new Race(new Case(Job.ANTICHAIN, workload, MILLION, 1), "native", Contenders.SORT));
  }

  /** Jobs that need less than a whole projection from nothing. */
  private static void addShortCuts(List<Race> all, Workload workload) {
    for (Job job : List.of(Job.GAMMA_BY_COLUMNS, Job.CVAR_BY_COLUMNS)) {
      for (int columns : new int[] {2, 3, 5}) {
        all.add(new Race(new Case(job, workload, MILLION, columns), "native", ""));
      }
    }
    for (Job job : List.of(Job.GAMMA_ON_GRID, Job.CVAR_ON_GRID)) {
      all.add(new Race(new Case(job, workload, MILLION, 1), "native", ""));
    }
    all.add(new Race(new Case(Job.RESAMPLED_BY_COLUMNS, workload, 10_000, 3), "native", ""));
    all.add(new Race(new Case(Job.KL_BY_COLUMNS, workload, MILLION, 5), Contenders.COARSENED, ""));
    for (Job job : List.of(Job.SCORED, Job.FITTED)) {
      all.add(againstWorkaround(new Case(job, workload, MILLION, 1), Contenders.WITHIN));
    }
    addWindows(all, workload);
  }

  private static void addWindows(List<Race> all, Workload workload) {
    for (int size : new int[] {50_000, MILLION}) {
      for (String ours : List.of(Contenders.WINDOW, Contenders.REFILLED_WINDOW)) {
        all.add(againstWorkaround(new Case(Job.SCORED, workload, size, 1), ours));
      }
    }
  }

  private static Race againstWorkaround(Case problem, String ours) {
    return new Race(problem, ours, requireNonNull(Contenders.WORKAROUNDS.get(ours)));
  }

  /** Returns whether both sides are ours, and their ratio is the point and may be near 1. */
  boolean takesTurns() {
    return peer.equals(Contenders.WORKAROUNDS.get(ours))
        || (peer.equals("java") && problem.size() < MILLION);
  }

  /** Returns the number of points that one call of ours deals with. */
  int points() {
    return problem.size()
        / (ours.equals(Contenders.PREDICTING) ? Predicting.ROWS_FITTED_PER_ROW : 1);
  }

  private static void addPartialOrders(List<Race> all, Workload workload) {
    all.add(new Race(new Case(Job.COLUMNS, workload, 10_000, 2), "native", "OR-Tools QP"));
    all.add(new Race(new Case(Job.COLUMNS, workload, MILLION, 2), "native", Contenders.SORT));
    all.add(new Race(new Case(Job.COLUMNS, workload, 10_000, 5), "native", "OR-Tools QP"));
    all.add(new Race(new Case(Job.COLUMNS, workload, 30_000, 5), "native", "OR-Tools MaxFlow"));
  }
}
