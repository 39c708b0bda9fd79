package io.isodrl.stress;

import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.StressResult.Group;
import io.isodrl.stress.StressResult.Scanned;
import io.isodrl.stress.search.LeastShift;
import io.isodrl.stress.search.NoShift;
import io.isodrl.table.strata.RowGroups;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The steps of a stress test: the least shift, the set, each range, the groups and the scan. */
final class Run {
  private Run() {}

  static StressResult of(Settings settings, Population rows) {
    Map<String, int[]> groups =
        settings.group == null ? Map.of() : RowGroups.of(rows.table, settings.group);
    Steps steps =
        new Steps(
            settings.progress,
            1
                + rows.figures.size() * Ranges.steps(settings)
                + groups.size()
                + (settings.scans ? rows.features(settings).size() : 0));
    Scenario scenario = Scenario.of(settings, rows, steps::solved);
    Answer answer = Answer.of(scenario, steps, true);
    List<Scanned> scan = settings.scans ? Scan.of(settings, rows, answer.set, steps) : List.of();
    return answer.result(groups(settings, rows, groups, steps), scan);
  }

  private record Answer(
      Scenario scenario, UncertaintySet set, Optional<LeastShift> least, List<Range> ranges) {
    static Answer of(Scenario scenario, Steps steps, boolean advises) {
      Optional<LeastShift> least = scenario.leastShift();
      Optional<UncertaintySet> set = scenario.set(least);
      steps.finished();
      try {
        if (set.isPresent()) {
          Ranges ranges = new Ranges(scenario, set.get(), least, steps);
          return new Answer(
              scenario,
              set.get(),
              least,
              scenario.rows().figures.stream().map(ranges::of).toList());
        }
      } catch (NoShift none) {
        // The refusal below says why.
      }
      UncertaintySet tried = set.orElseGet(() -> UncertaintySet.bounds(0, scenario.cap()));
      Conflict conflict = Conflict.in(scenario, tried);
      double leastRadius = least.map(shift -> shift.radius).orElse(0.0);
      throw new UnmetFacts(
          conflict.words(scenario, tried),
          advises ? new Remedies(scenario, tried, conflict).all(leastRadius) : List.of());
    }

    StressResult result(List<Group> groups, List<Scanned> scan) {
      return new StressResult(scenario, set, least.orElse(null), ranges, groups, scan);
    }
  }

  private static List<Group> groups(
      Settings settings, Population rows, Map<String, int[]> groups, Steps steps) {
    Settings plain = settings.with(next -> next.grows = false);
    List<Map.Entry<String, int[]>> entries = List.copyOf(groups.entrySet());
    Group[] done = new Group[entries.size()];
    settings.workers.run(
        done.length,
        g -> {
          done[g] = group(plain, rows, entries.get(g).getKey(), entries.get(g).getValue());
          steps.finished();
        });
    return List.of(done);
  }

  private static Group group(Settings settings, Population all, String name, int[] rows) {
    try {
      Population own = all.select(Arrays.stream(rows).sorted().toArray());
      Answer answer = Answer.of(Scenario.of(settings, own, () -> {}), Steps.untold(), false);
      return new Group(
          name, rows.length, Optional.of(answer.result(List.of(), List.of())), Optional.empty());
    } catch (UnmetFacts | NoAnswer refusal) {
      return new Group(
          name, rows.length, Optional.empty(), Optional.of(String.valueOf(refusal.getMessage())));
    }
  }
}
