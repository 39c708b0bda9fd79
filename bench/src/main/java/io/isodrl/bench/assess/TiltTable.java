package io.isodrl.bench.assess;

import static io.isodrl.bench.assess.Scorecard.mean;
import static io.isodrl.bench.assess.Scorecard.median;
import static io.isodrl.bench.assess.Scorecard.percent;
import static io.isodrl.bench.assess.Scorecard.rms;
import static io.isodrl.text.TextTable.fixed;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Scores the assessment on real tables that are tilted by known weights, beside the peer. */
final class TiltTable {
  private static final double MUST_HOLD = 93;

  /** The kinds of trial, each with the widest median bound and the largest rms error allowed. */
  private enum Setting {
    MILD(1.08, 0.027),
    STRONG(1.12, 0.070),
    CLASSES_MILD(1.18, 0.061),
    CLASSES_STRONG(1.28, 0.155),

    /** These are held to the figures of the strong ones. */
    RANDOM_TILTS(1.12, 0.070);

    private final double widest;
    private final double largestError;

    Setting(double widest, double largestError) {
      this.widest = widest;
      this.largestError = largestError;
    }
  }

  private TiltTable() {}

  /** Runs the tilts of a folder's tables in turn, {@code count} trials in each setting. */
  static Scorecard run(Path folder, Trials trials, int count) {
    List<Tilt> tilts = Tilt.listed(folder);
    Scorecard card = new Scorecard("tilts, " + count + " trials each", "direct loss estimation");
    for (Setting setting : Setting.values()) {

      score(
          setting,
          trials.run(
              setting.name(),
              count,
              (k, random) -> trial(setting, tilts.get(k % tilts.size()), random)),
          card);
    }
    return card;
  }

  private static TiltTrial trial(Setting setting, Tilt tilt, SplittableRandom random) {
    return switch (setting) {
      case MILD -> new TiltTrial(tilt, false, random);
      case STRONG -> new TiltTrial(tilt.doubled(), false, random);
      case CLASSES_MILD -> new TiltTrial(tilt, true, random);
      case CLASSES_STRONG -> new TiltTrial(tilt.doubled(), true, random);
      case RANDOM_TILTS -> new TiltTrial(tilt.another(random), false, random);
    };
  }

  private static void score(Setting setting, List<TiltTrial> all, Scorecard card) {
    card.atLeast(
        setting.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": upper bound holds, %",
        percent(all, t -> t.result.upperBound() >= t.truth),
        MUST_HOLD,
        1,
        fixed(percent(all, t -> t.peer.bound() >= t.truth), 1));
    card.report(
        "  lower bound holds, %", percent(all, t -> t.result.lowerBound() <= t.truth), 1, "");
    card.atMost(
        "  median upper bound / truth",
        median(all, t -> t.result.upperBound() / t.truth),
        setting.widest,
        3,
        fixed(median(all, t -> t.peer.bound() / t.truth), 3));
    card.atMost(
        "  rms relative error of the estimate",
        rms(all, t -> t.result.targetRisk() / t.truth - 1),
        setting.largestError,
        4,
        fixed(rms(all, t -> t.peer.estimate() / t.truth - 1), 4));
    card.report("  median error of the radius", median(all, t -> t.radiusError), 3, "");
    card.report("  mean coverage at alpha 0.1", mean(all, t -> t.coverage), 3, "");
    card.report("    of split conformal", mean(all, t -> t.plainCoverage), 3, "");
    card.report("  median width / the best possible", median(all, t -> t.width), 3, "");
    card.report("  called unsupported, %", percent(all, t -> !t.result.isSupported()), 1, "");
  }
}
