package io.isodrl.stress;

import io.isodrl.stress.search.Constraint;
import io.isodrl.stress.search.Spread;
import io.isodrl.text.Words;
import java.util.List;

/** A fact on some rows: today's mean, and the interval in which a shift must put it. */
final class Target {
  /** Doubling a share of a half may give a rounding more than 1. */
  private static final double ROUNDING = 1e-12;

  final Fact fact;
  final double[] values;
  final Spread spread;
  final double from;
  final double to;
  final Constraint constraint;

  private Target(Fact fact, double[] values, Spread spread, double from, double to) {
    this.fact = fact;
    this.values = values;
    this.spread = spread;
    this.from = from;
    this.to = to;
    constraint = Constraint.of(values, spread, from, to);
  }

  static Target of(Fact fact, double[] values, double[] shares) {
    return of(fact, values, Spread.of(values, shares));
  }

  private static Target of(Fact fact, double[] values, Spread spread) {
    double one = fact.change.apply(spread.mean(), fact.change.first());
    double other = fact.change.apply(spread.mean(), fact.change.second());
    double from = Math.min(one, other);
    double to = Math.max(one, other);
    if (!(Math.max(-from, to) <= Population.MAX_VALUE)) {
      throw Fact.refuse(
          fact.toString(), "it asks for a mean that is above " + Population.MAX_VALUE + " in size");
    }
    if (!fact.isShare()) {
      return new Target(fact, values, spread, from, to);
    }
    if (from > 1 + ROUNDING || to < -ROUNDING) {
      throw new UnmetFacts(
          "the fact %s takes a share from %s to %s, and a share lies between 0 and 1."
              .formatted(
                  Words.quote(fact.toString()),
                  Words.figure(spread.mean()),
                  from > 1 ? Words.figureBeside(from, 1) : Words.figure(to)),
          List.of());
    }
    return new Target(fact, values, spread, asShare(from), asShare(to));
  }

  private static double asShare(double value) {
    return Math.max(0, Math.min(1, value));
  }

  /** Returns this with another fact about the same values. */
  Target restated(Fact other) {
    return of(other, values, spread);
  }

  StressResult.Stated stated() {
    return new StressResult.Stated(
        fact.toString(), fact.subject.words(), fact.isShare(), spread.mean(), from, to);
  }
}
