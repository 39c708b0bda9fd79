package io.isodrl.bench.speed;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** One of our contenders against a peer, on one case. */
record Race(Case problem, String ours, String peer) {
  private static final List<Workload> MAIN =
      List.of(Workload.BINARY, Workload.CONTINUOUS, Workload.CLAIMS);
  private static final int MILLION = 1_000_000;

  /** With {@code withoutPeers}, each contender meets each case once. */
  static List<Race> all(boolean quick, boolean jvmPeers, boolean withoutPeers) {
    List<Race> all = new ArrayList<>();
    List<Workload> main = quick ? List.of(Workload.CONTINUOUS) : MAIN;
    main.forEach(workload -> addTotalOrders(all, workload));
    for (Workload workload : EnumSet.complementOf(EnumSet.copyOf(MAIN))) {
      for (Job job : List.of(Job.SORTED, Job.SCORED)) {
        all.add(new Race(new Case(job, workload, MILLION, 1), "native", "SciPy"));
      }
    }
    main.forEach(workload -> addPartialOrders(all, workload));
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
      all.add(new Race(new Case(Job.SORTED, workload, size, 1), "native", "SciPy"));
      all.add(new Race(new Case(Job.SORTED, workload, size, 1), "workspace", "SciPy"));
      all.add(new Race(new Case(Job.SCORED, workload, size, 1), "native", "SciPy"));
      all.add(new Race(new Case(Job.SCORED, workload, size, 1), "java", "SciPy"));
    }
    all.add(new Race(new Case(Job.SCORED, workload, 10 * MILLION, 1), "2 threads", "native"));
    if (workload != Workload.BINARY) {
      Case unordered = new Case(Job.UNORDERED, workload, 10 * MILLION, 1);
      all.add(new Race(unordered, "native", "SciPy"));
      all.add(new Race(unordered, "java", "SciPy"));
      all.add(new Race(unordered, "2 threads", "native"));
    }
    for (int size : new int[] {100, 1000, 10_000}) {
      for (Job job : List.of(Job.SORTED, Job.SCORED)) {
        all.add(new Race(new Case(job, workload, size, 1), "workspace", "SciPy"));
      }
    }
  }

  private static void addPartialOrders(List<Race> all, Workload workload) {
    all.add(new Race(new Case(Job.COLUMNS, workload, 10_000, 2), "native", "OR-Tools QP"));
    all.add(new Race(new Case(Job.COLUMNS, workload, MILLION, 2), "native", Contenders.SORT));
    all.add(new Race(new Case(Job.COLUMNS, workload, 10_000, 5), "native", "OR-Tools QP"));
    all.add(new Race(new Case(Job.COLUMNS, workload, 30_000, 5), "native", "OR-Tools MaxFlow"));
  }
}
