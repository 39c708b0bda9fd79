package io.isodrl.bench.assess;

import static io.isodrl.bench.assess.Scorecard.count;
import static io.isodrl.bench.assess.Scorecard.mean;
import static io.isodrl.bench.assess.Scorecard.median;
import static io.isodrl.bench.assess.Scorecard.percent;
import static io.isodrl.bench.assess.Scorecard.rms;
import static io.isodrl.text.TextTable.fixed;
import static java.util.Objects.requireNonNull;

import io.isodrl.assess.Period;
import io.isodrl.assess.balance.Range;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.ReadOptions;
import io.isodrl.files.TableFile;
import io.isodrl.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Scores the assessment on the real pairs of tables that a folder's pairs.csv lists, beside the
 * answers of NannyML that it records.
 */
final class NaturalPairs {
  /** A bound this many times the truth is of little use. */
  private static final double USELESS = 1.5;

  /** An estimate of a metric may err by this many times what NannyML's does. */
  private static final double LEEWAY = 1.2;

  private final List<NaturalPair> all;
  private final List<NaturalPair> scored;
  private final Scorecard card = new Scorecard("natural pairs", "NannyML");

  private NaturalPairs(List<NaturalPair> all) {
    this.all = all;
    scored = those(all, pair -> pair.number("scored") == 1);
  }

  static Scorecard run(Path folder, Trials trials, int draws) {
    Table lines;
    try (TableFile file = TableFile.open(folder.resolve("pairs.csv"), ReadOptions.defaults())) {
      lines = file.read(file.columns().stream().map(ColumnSpec::text).toList());
    }
    NaturalPairs pairs =
        new NaturalPairs(
            trials.run(
                "natural pairs",
                lines.size(),
                (k, random) -> new NaturalPair(folder, facts(lines, k), draws, random)));
    pairs.scoreBounds();
    pairs.scoreEstimates();
    pairs.scoreLabels();
    pairs.scoreBaseline("classifiers", pair -> !pair.isRegression());
    pairs.scoreBaseline("regressions", NaturalPair::isRegression);
    pairs.scoreBatches();
    pairs.scoreCarrying("regressions", NaturalPair::isRegression);
    pairs.scoreCarrying("classifiers", pair -> !pair.isRegression());
    return pairs.card;
  }

  private static Map<String, String> facts(Table lines, int line) {
    return lines.names().stream()
        .collect(Collectors.toMap(name -> name, name -> lines.column(name).text(line)));
  }

  private static List<NaturalPair> those(List<NaturalPair> pairs, Predicate<NaturalPair> test) {
    return pairs.stream().filter(test).toList();
  }

  private void scoreBounds() {
    holds("subgroups and random splits", pair -> !pair.mayDrift(), 18);
    holds("classifiers by period or site", pair -> pair.mayDrift() && !pair.isRegression(), 28);
    holds("regressions by period or site", pair -> pair.mayDrift() && pair.isRegression(), 0);
    card.atMost(
        "bounds above 1.5 times the truth, of " + scored.size(),
        count(scored, pair -> pair.result.upperBound() > USELESS * pair.truth),
        5,
        0,
        fixed(count(scored, pair -> pair.number("peer_upper") > USELESS * pair.truth), 0));
    card.report(
        "lower bound holds, of " + scored.size(),
        count(scored, pair -> pair.result.lowerBound() <= pair.truth),
        0,
        "");
    card.report(
        "called unsupported, of " + scored.size(),
        count(scored, pair -> !pair.result.isSupported()),
        0,
        "");
  }

  private void holds(String kind, Predicate<NaturalPair> test, int required) {
    List<NaturalPair> pairs = those(scored, test);
    String figure = "holds: " + kind + ", of " + pairs.size();
    String peer = fixed(count(pairs, pair -> pair.number("peer_upper") >= pair.truth), 0);
    if (required > 0) {
      card.atLeast(figure, count(pairs, NaturalPair::holds), required, 0, peer);
    } else {
      card.report(figure, count(pairs, NaturalPair::holds), 0, peer);
    }
  }

  private void scoreEstimates() {
    List<NaturalPair> classifiers = those(scored, pair -> !pair.isRegression());
    List<NaturalPair> drifting = those(classifiers, NaturalPair::mayDrift);
    List<NaturalPair> regressions = those(scored, pair -> pair.mayDrift() && pair.isRegression());
    card.atMost(
        "median error of the estimate, %: classifiers by period or site",
        error(drifting), 4.5, 1, peerError(drifting));
    card.report("  regressions by period or site", error(regressions), 1, peerError(regressions));
    for (String metric : List.of("auc", "f1", "precision", "recall")) {
      double peer =
          mean(
              classifiers,
              pair -> Math.abs(pair.number("peer_" + metric) - pair.number("true_" + metric)));
      double ours =
          mean(
              classifiers,
              pair -> Math.abs(estimate(pair, metric) - pair.number("true_" + metric)));
      card.atMost("mean error of " + metric, ours, LEEWAY * peer, 4, fixed(peer, 4));
    }
  }

  private static double error(List<NaturalPair> pairs) {
    return 100 * median(pairs, pair -> Math.abs(pair.result.targetRisk() / pair.truth - 1));
  }

  private static String peerError(List<NaturalPair> pairs) {
    return fixed(
        100 * median(pairs, pair -> Math.abs(pair.number("peer_estimate") / pair.truth - 1)), 1);
  }

  /** A metric that is not defined counts as 0, as it does in pairs.csv. */
  private static double estimate(NaturalPair pair, String metric) {
    double value = requireNonNull(pair.result.metrics().get(metric)).target();
    return Double.isNaN(value) ? 0 : value;
  }

  private void scoreLabels() {
    String title =
        "100 labels, drawn %d times for each of %d pairs: "
            .formatted(all.get(0).checked.size(), all.size());
    card.atLeast(title + "holds, %", mean(all, NaturalPairs::held), 95, 1, "");
    card.atLeast(
        "  on the worst pair",
        all.stream().mapToDouble(NaturalPairs::held).min().orElseThrow(),
        90,
        1,
        "");
    card.report(
        "  on regressions by period or site",
        mean(those(all, pair -> pair.mayDrift() && pair.isRegression()), NaturalPairs::held),
        1,
        "");
    card.report(
        "  on classifiers by period or site",
        mean(those(all, pair -> pair.mayDrift() && !pair.isRegression()), NaturalPairs::held),
        1,
        "");
    card.report("  lower bound holds, %", mean(all, NaturalPairs::heldBelow), 1, "");
    card.report(
        "    on the worst pair",
        all.stream().mapToDouble(NaturalPairs::heldBelow).min().orElseThrow(),
        1,
        "");
    card.atMost(
        "  median bound / truth: classifiers", width(pair -> !pair.isRegression()), 1.37, 3, "");
    card.atMost("    regressions", width(NaturalPair::isRegression), 1.20, 3, "");
    card.report(
        "  rms error of the estimate, %",
        100 * rms(all, pair -> rms(pair.checked, range -> range.guess() / pair.truth - 1)), 1, "");
    card.report(
        "    without labels",
        100 * rms(all, pair -> pair.result.targetRisk() / pair.truth - 1),
        1,
        "");
  }

  private void scoreBaseline(String kind, Predicate<NaturalPair> test) {
    List<NaturalPair> pairs = those(all, test);
    scoreDraws(pairs.size() + " " + kind + ", chosen labels", pairs, pair -> pair.checked);
    scoreDraws("  random ones, with Wilson's or Student's interval", pairs, pair -> pair.textbook);
  }

  private void scoreDraws(
      String title, List<NaturalPair> pairs, Function<NaturalPair, List<Range>> draws) {
    ToDoubleFunction<NaturalPair> holds =
        pair -> percent(draws.apply(pair), range -> range.upper() >= pair.truth);
    ToDoubleFunction<NaturalPair> width =
        pair -> median(draws.apply(pair), range -> range.upper() - range.lower()) / pair.truth;
    ToDoubleFunction<NaturalPair> upper =
        pair -> median(draws.apply(pair), Range::upper) / pair.truth;
    ToDoubleFunction<NaturalPair> error =
        pair -> rms(draws.apply(pair), range -> range.guess() / pair.truth - 1);
    card.report(title + ": upper bound holds, %", mean(pairs, holds), 1, "");
    card.report("    median width / truth", median(pairs, width), 2, "");
    card.report("    median upper bound / truth", median(pairs, upper), 2, "");
    card.report("    median rms error of the estimate, %", 100 * median(pairs, error), 1, "");
  }

  private void scoreBatches() {
    List<Period> batches = all.stream().flatMap(pair -> pair.batches.stream()).toList();
    List<Period> answered = batches.stream().filter(batch -> batch.held().isPresent()).toList();
    card.report(
        "subgroups and random splits in %d batches of %d rows: supported, %%"
            .formatted(batches.size(), NaturalPair.BATCH_ROWS),
        100.0 * answered.size() / batches.size(),
        1,
        "");
    card.report(
        "  of those, upper bound holds, %",
        percent(answered, batch -> batch.held().orElseThrow()), 1, "");
  }

  /** Pairs of one source are listed in order of time. Each gets the miss of the one before it. */
  private void scoreCarrying(String kind, Predicate<NaturalPair> test) {
    List<NaturalPair> timed = those(all, test.and(pair -> pair.text("kind").equals("time")));
    List<Integer> later =
        IntStream.range(1, timed.size())
            .filter(k -> timed.get(k).text("source").equals(timed.get(k - 1).text("source")))
            .filter(k -> timed.get(k).result.isSupported() && timed.get(k - 1).result.isSupported())
            .boxed()
            .toList();
    ToDoubleFunction<Integer> carried =
        k ->
            timed.get(k).result.upperBound()
                + Math.max(0, timed.get(k - 1).truth - timed.get(k - 1).result.targetRisk());
    card.report(
        kind + " after a labelled period: holds, of " + later.size(),
        count(later, k -> timed.get(k).holds()),
        0,
        "");
    card.report(
        "  with its miss carried forward",
        count(later, k -> carried.applyAsDouble(k) >= timed.get(k).truth),
        0,
        "");
    card.report(
        "  median bound / truth",
        median(later, k -> timed.get(k).result.upperBound() / timed.get(k).truth),
        3,
        "");
    card.report(
        "    with it", median(later, k -> carried.applyAsDouble(k) / timed.get(k).truth), 3, "");
  }

  private static double held(NaturalPair pair) {
    return percent(pair.checked, range -> range.upper() >= pair.truth);
  }

  private static double heldBelow(NaturalPair pair) {
    return percent(pair.checked, range -> range.lower() <= pair.truth);
  }

  private double width(Predicate<NaturalPair> test) {
    return median(those(all, test), pair -> median(pair.checked, Range::upper) / pair.truth);
  }
}
