package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.solver.Order;
import io.isodrl.solver.Workspace;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * The shifts w ∝ exp(π(θ·g)), and the objective of {@link LeastShift} with its derivatives. While
 * the levels of π stay the same, the curvature is the covariance under w of the levels' means of g.
 */
final class ExponentialTilt {
  /** The objective at one θ. */
  static final class Point {
    final double[] multipliers;

    /** The mean of each g under w. */
    final double[] means;

    final double[][] curvature;
    double value;

    /** The highest level, plus Σh|θ|. */
    double highest;

    private Point(double[] multipliers) {
      this.multipliers = multipliers;
      means = new double[multipliers.length];
      curvature = new double[multipliers.length][multipliers.length];
    }

    /** Takes in the curvature beyond a place where levels split, which is unseen from this side. */
    void stiffen(Point beyond) {
      Arrays.setAll(curvature, j -> Vectors.plus(curvature[j], 0.5, beyond.curvature[j]));
    }

    double curvatureAlong(double[] move) {
      return Vectors.dot(
          move, Arrays.stream(curvature).mapToDouble(row -> Vectors.dot(row, move)).toArray());
    }
  }

  private final Cells cells;
  private final List<Constraint> facts;
  private final double[][] columns;
  private final Workspace workspace;
  private final double[] tilted;
  private final double[] fitted;

  /** The logarithm of the last Σp·exp(π). */
  private double logTotal;

  ExponentialTilt(Cells cells, List<Constraint> facts) {
    this.cells = cells;
    this.facts = facts;
    columns = new Shifts.Part(cells, 1, facts).facts;
    workspace = cells.solver.newWorkspace();
    tilted = new double[cells.size()];
    fitted = new double[cells.size()];
  }

  Point at(double[] multipliers) {
    Workers.checkInterrupt();
    RowLoops.combine(columns, multipliers, tilted);
    if (Vectors.sumOfSizes(multipliers) > 0) {
      cells.project(workspace, tilted).values(fitted);
    } else {
      Arrays.fill(fitted, 0);
    }
    double top = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < fitted.length; cell++) {
      top = fitted[cell] > top && cells.shares[cell] > 0 ? fitted[cell] : top;
    }
    Point point = new Point(multipliers);
    double total = addLevels(point, top);
    double slack = 0;
    for (int j = 0; j < columns.length; j++) {
      point.means[j] /= total;
      slack += facts.get(j).halfWidth * Math.abs(multipliers[j]);
      for (int other = 0; other <= j; other++) {
        point.curvature[j][other] =
            point.curvature[j][other] / total - point.means[j] * point.means[other];
        point.curvature[other][j] = point.curvature[j][other];
      }
    }
    logTotal = top + Math.log(total);
    point.value = logTotal + slack;
    point.highest = top + slack;
    return point;
  }

  /** Adds up each level's terms, with the top one's weight as 1, and returns their mass. */
  private double addLevels(Point point, double top) {
    boolean isFree = cells.order instanceof Order.None;
    int[] byLevel = isFree || cells.order instanceof Order.ByIndex ? null : Sorting.order(fitted);
    double[] sums = new double[columns.length];
    double total = 0;
    double mass = 0;
    for (int place = 0; place < fitted.length; place++) {
      int cell = byLevel == null ? place : byLevel[place];
      mass += cells.shares[cell];
      for (int j = 0; j < sums.length; j++) {
        sums[j] += cells.shares[cell] * columns[j][cell];
      }
      boolean endsLevel =
          isFree
              || place + 1 == fitted.length
              || fitted[byLevel == null ? place + 1 : byLevel[place + 1]] != fitted[cell];
      if (endsLevel && mass > 0) {
        double weight = Math.exp(fitted[cell] - top);
        addLevel(point, sums, mass, weight);
        total += weight * mass;
        mass = 0;
      }
    }
    return total;
  }

  /** Takes a level's sums of pg, and clears them. */
  private static void addLevel(Point point, double[] sums, double mass, double weight) {
    for (int j = sums.length - 1; j >= 0; j--) {
      point.means[j] += weight * sums[j];
      double mean = weight * sums[j] / mass;
      for (int other = 0; other <= j; other++) {
        point.curvature[j][other] += mean * sums[other];
      }
      sums[j] = 0;
    }
  }

  /** Returns each row's mass at the last θ. */
  double[] lastMasses() {
    double[] masses = new double[cells.rowShares.length];
    cells.addMasses(
        Arrays.stream(fitted).map(level -> Math.exp(level - logTotal)).toArray(), 1, masses);
    return masses;
  }
}
