package io.isodrl.stress.search;

import io.isodrl.solver.UncertaintySet;
import java.util.function.IntFunction;

/** The square root of a figure that is never negative, such as a mean squared error. */
public record Root(Statistic square) implements Statistic {
  @Override
  public double under(double[] masses) {
    return Math.sqrt(square.under(masses));
  }

  @Override
  public double end(int sign, Cells cells, UncertaintySet set) {
    return Math.sqrt(square.end(sign, cells, set));
  }

  @Override
  public IntFunction<Extreme> ends(Shifts shifts, Runnable onSolve) {
    IntFunction<Extreme> squares = square.ends(shifts, onSolve);
    return sign -> {
      Extreme end = squares.apply(sign);
      double root = Math.sqrt(end.value());
      return new Extreme(
          root,
          Math.abs(Math.sqrt(Math.max(0, end.value() + sign * end.gap())) - root),
          end.masses(),
          resampling -> Math.sqrt(end.confidenceBound().applyAsDouble(resampling)));
    };
  }
}
