package io.isodrl.stress;

import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Range.End;
import io.isodrl.stress.Range.Size;
import io.isodrl.stress.search.Extreme;
import io.isodrl.stress.search.LeastShift;
import io.isodrl.stress.search.NoShift;
import io.isodrl.stress.search.Ratio.VanishingDenominator;
import io.isodrl.stress.search.Resampling;
import io.isodrl.stress.search.Shifts;
import io.isodrl.stress.search.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Finds the range of each measure in one scenario. */
final class Ranges {
  /**
   * The sizes of a growth. A range grows as a square root from where the facts can first be met,
   * which for a set that follows from them is at a half.
   */
  private static final double[] FACTORS = {0.05, 0.25, 0.51, 0.6, 0.75, 1, 1.5, 2};

  private final Scenario scenario;
  private final UncertaintySet set;
  private final Shifts shifts;
  private final Optional<LeastShift> least;
  private final Steps steps;

  Ranges(Scenario scenario, UncertaintySet set, Optional<LeastShift> least, Steps steps) {
    this.scenario = scenario;
    this.set = set;
    this.least = least;
    this.steps = steps;
    shifts = scenario.shifts(set);
  }

  /** Returns the number of steps that a measure takes. */
  static int steps(Settings settings) {
    return settings.grows ? 1 + FACTORS.length : 1;
  }

  Range of(Figure figure) {
    try {
      Statistic statistic = figure.statistic(scenario.rows().shares);
      IntFunction<Extreme> ends = statistic.ends(shifts, steps::solved);
      Extreme top = ends.apply(1);
      End highest = end(figure, statistic, top, true);
      Optional<End> lowest = Optional.empty();
      if (statistic.hasLowest()) {
        Extreme bottom = ends.apply(-1).atMost(top);
        lowest = Optional.of(end(figure, statistic, bottom, figure.measure().isHigherBetter()));
      }
      steps.finished();
      Size own = new Size(1, lowest.map(End::value).orElse(Double.NaN), highest.value());
      return new Range(
          figure.measure(),
          figure.title(),
          statistic.under(scenario.rows().shares),
          least.map(shift -> statistic.under(shift.masses)).orElse(Double.NaN),
          lowest,
          highest,
          scenario.settings().grows ? growth(statistic, own) : List.of());
    } catch (VanishingDenominator vanishes) {
      throw new NoAnswer(
          "the %s has no range, since %s %s."
              .formatted(
                  figure.title(),
                  figure.source().denominator(),
                  vanishes.isToday()
                      ? "is not above zero"
                      : "can fall to zero, or next to it, under this scenario. State it as a fact,"
                          + " or allow a smaller shift"));
    }
  }

  private End end(Figure figure, Statistic statistic, Extreme found, boolean isBounded) {
    Settings settings = scenario.settings();
    double bound = Double.NaN;
    if (isBounded && settings.confidence != null) {
      Resampling how = new Resampling(settings.confidence, settings.seed, figure.source().isRate());
      bound = found.confidenceBound().applyAsDouble(how);
    }
    return new End(statistic, found, bound);
  }

  private List<Size> growth(Statistic statistic, Size own) {
    List<Size> sizes = new ArrayList<>();
    for (double factor : FACTORS) {
      (factor == 1 ? Optional.of(own) : size(statistic, factor)).ifPresent(sizes::add);
      steps.finished();
    }
    return List.copyOf(sizes);
  }

  private Optional<Size> size(Statistic statistic, double factor) {
    try {
      IntFunction<Extreme> ends =
          statistic.ends(shifts.in(Sizes.times(factor, set)), steps::solved);
      double highest = ends.apply(1).value();
      return Optional.of(
          new Size(factor, statistic.hasLowest() ? ends.apply(-1).value() : Double.NaN, highest));
    } catch (NoShift | VanishingDenominator noAnswer) {
      return Optional.empty();
    }
  }
}
