package io.isodrl.engine.window;

/** The extremes of some rows that have mass, in the user's units. */
final class Spread {
  static final int FIELDS = 4;

  double minRisk;
  double maxRisk;
  double minMass;
  double maxMass;

  void clear() {
    minRisk = Double.POSITIVE_INFINITY;
    maxRisk = Double.NEGATIVE_INFINITY;
    minMass = Double.POSITIVE_INFINITY;
    maxMass = 0;
  }

  void include(double lowRisk, double highRisk, double lowMass, double highMass) {
    minRisk = lowRisk < minRisk ? lowRisk : minRisk;
    maxRisk = highRisk > maxRisk ? highRisk : maxRisk;
    minMass = lowMass < minMass ? lowMass : minMass;
    maxMass = highMass > maxMass ? highMass : maxMass;
  }

  /** Includes one of several that were written side by side. */
  void include(double[] spreads, int index) {
    int at = FIELDS * index;
    include(spreads[at], spreads[at + 1], spreads[at + 2], spreads[at + 3]);
  }

  void write(double[] spreads, int index) {
    int at = FIELDS * index;
    spreads[at] = minRisk;
    spreads[at + 1] = maxRisk;
    spreads[at + 2] = minMass;
    spreads[at + 3] = maxMass;
  }
}
