package io.isodrl.bench.speed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;

/**
 * A claim: on a case, one of our contenders is so many times faster than a peer.
 *
 * @param name the target's name
 * @param problem the case
 * @param ours our contender
 * @param peer what it is set against
 * @param ratio the peer's time over ours that meets the target
 */
record Target(String name, Case problem, String ours, String peer, double ratio) {
  private static final List<Workload> MAIN =
      List.of(Workload.BINARY, Workload.CONTINUOUS, Workload.CLAIMS);
  private static final int MILLION = 1_000_000;

  static List<Target> all(boolean quick, boolean jvmPeers) {
    List<Target> all = new ArrayList<>();
    for (Workload workload : quick ? List.of(Workload.CONTINUOUS) : MAIN) {
      addTotalOrders(all, workload);
      addPartialOrders(all, workload);
    }
    for (Workload workload : EnumSet.complementOf(EnumSet.copyOf(MAIN))) {
      for (Job job : List.of(Job.SORTED, Job.SCORED)) {
        all.add(new Target("T8", new Case(job, workload, MILLION, 1), "native", "SciPy", 1));
      }
    }
    for (Case problem :
        List.of(
            new Case(Job.SCORED, Workload.CONTINUOUS, MILLION, 1),
            new Case(Job.SCORED, Workload.FEW_SCORES, MILLION, 1),
            new Case(Job.COLUMNS, Workload.CONTINUOUS, MILLION, 2))) {
      all.add(new Target("reuse", problem, "prepared", "native", 1));
    }
    if (jvmPeers) {
      for (String peer : List.of("Mllib", "Smile")) {
        all.add(
            new Target(
                "JVM", new Case(Job.SCORED, Workload.BINARY, MILLION, 1), "native", peer, 1));
      }
    }
    all.sort(
        Comparator.comparing((Target target) -> target.name.length()).thenComparing(Target::name));
    return all;
  }

  private static void addTotalOrders(List<Target> all, Workload workload) {
    for (int size : new int[] {MILLION, 10 * MILLION}) {
      all.add(new Target("T1", new Case(Job.SORTED, workload, size, 1), "native", "SciPy", 5));
      if (workload == Workload.BINARY) {
        all.add(new Target("T1", new Case(Job.SORTED, workload, size, 1), "workspace", "SciPy", 5));
      }
      all.add(new Target("T2", new Case(Job.SCORED, workload, size, 1), "native", "SciPy", 10));
      all.add(new Target("T2", new Case(Job.SCORED, workload, size, 1), "java", "SciPy", 4));
    }
    all.add(
        new Target(
            "T10", new Case(Job.SCORED, workload, 10 * MILLION, 1), "2 threads", "native", 1.5));
    if (workload != Workload.BINARY) {
      Case unordered = new Case(Job.UNORDERED, workload, 10 * MILLION, 1);
      all.add(new Target("T3", unordered, "native", "SciPy", 25));
      all.add(new Target("T3", unordered, "native", "java", 3));
      all.add(new Target("T10", unordered, "2 threads", "native", 1.5));
    }
    for (int size : new int[] {100, 1000, 10_000}) {
      for (Job job : List.of(Job.SORTED, Job.SCORED)) {
        all.add(new Target("T9", new Case(job, workload, size, 1), "workspace", "SciPy", 1));
      }
    }
  }

  private static void addPartialOrders(List<Target> all, Workload workload) {
    all.add(
        new Target("T4", new Case(Job.COLUMNS, workload, 10_000, 2), "native", "OR-Tools QP", 200));
    all.add(
        new Target(
            "T5", new Case(Job.COLUMNS, workload, MILLION, 2), "native", Contenders.SORT, 1.0 / 6));
    all.add(
        new Target("T6", new Case(Job.COLUMNS, workload, 10_000, 5), "native", "OR-Tools QP", 200));
    all.add(
        new Target(
            "T7", new Case(Job.COLUMNS, workload, 30_000, 5), "native", "OR-Tools MaxFlow", 15));
  }
}
