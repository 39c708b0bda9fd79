package io.isodrl.engine.points;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.solver.Sample;
import io.isodrl.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Risks and masses in a form that the algorithms can sum without care.
 *
 * <p>Risks are in {@link Units}, masses are of moderate size, and a point of mass zero holds the
 * smallest risk. Ordinary input is already so and is borrowed; other input is copied. The arrays
 * may be longer than {@link #size()}.
 */
public final class Points {
  /** Masses are raised to this after scaling: 2⁻¹¹⁰⁰ of the largest, beyond any real ratio. */
  public static final double MIN_MASS = 0x1p-900;

  private final Units units = new Units();
  private final Survey survey;
  private double[] riskCopy = Buffers.NO_DOUBLES;
  private double[] massCopy = Buffers.NO_DOUBLES;
  private double[] givenRisks = Buffers.NO_DOUBLES;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;
  private int size;
  private double givenMin;
  private double givenMax;
  private double totalMass;
  private double minMass;
  private int massShift;

  public Points(Kernels kernels, Workers workers) {
    survey = new Survey(kernels, workers);
  }

  public Points load(Sample sample) {
    return load(sample.risks(), sample.masses().orElse(null), sample.size());
  }

  /** Takes a valid sample. */
  public Points load(double[] risks, double @Nullable [] masses, int size) {
    if (!tryLoad(risks, masses, size)) {
      throw new IllegalArgumentException("a sample's arrays were changed after it was made");
    }
    return this;
  }

  /** Takes at least one point, and returns false if they are no valid sample. */
  public boolean tryLoad(double[] risks, double @Nullable [] masses, int size) {
    this.size = size;
    givenRisks = risks;
    this.masses = masses;
    this.risks = risks;
    survey.take(risks, masses, size);
    if (!survey.isValid()) {
      return false;
    }
    givenMin = survey.minRisk;
    givenMax = survey.maxRisk;
    minMass = survey.minMass;
    massShift = 0;
    if (masses != null) {
      conditionMasses(masses);
    }
    conditionRisks();
    if (this.risks != risks || this.masses != masses) {
      survey.take(this.risks, this.masses, size);
    }
    totalMass = masses == null ? size : survey.runs.totalMass();
    return true;
  }

  private void conditionMasses(double[] given) {
    if (hasMassless()) {
      findExtremesWithMass(given);
    }
    int largest = Math.getExponent(survey.maxMass);
    if (largest > Units.TAME_EXPONENT || Math.getExponent(minMass) < -Units.TAME_EXPONENT) {
      massShift = Units.TAME_EXPONENT - largest;
      massCopy = Buffers.atLeast(massCopy, size);
      for (int i = 0; i < size; i++) {
        massCopy[i] = given[i] == 0 ? 0 : Math.max(MIN_MASS, Math.scalb(given[i], massShift));
      }
      minMass = Math.max(MIN_MASS, Math.scalb(minMass, massShift));
      masses = massCopy;
    }
  }

  private void findExtremesWithMass(double[] given) {
    givenMin = Double.POSITIVE_INFINITY;
    givenMax = Double.NEGATIVE_INFINITY;
    minMass = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      if (given[i] > 0 && (risks[i] < givenMin || risks[i] > givenMax || given[i] < minMass)) {
        givenMin = Math.min(givenMin, risks[i]);
        givenMax = Math.max(givenMax, risks[i]);
        minMass = Math.min(minMass, given[i]);
      }
    }
  }

  private void conditionRisks() {
    if (givenMin == givenMax) {
      units.chooseForEqual(givenMin);
    } else {
      units.choose(givenMin, givenMax);
    }
    if (hasMassless() || !units.isIdentity()) {
      riskCopy = Buffers.atLeast(riskCopy, size);
      for (int i = 0; i < size; i++) {
        riskCopy[i] = units.toWorking(mass(i) == 0 ? givenMin : risks[i]);
      }
      risks = riskCopy;
    }
  }

  public double mean() {
    return Math.min(max(), Math.max(min(), survey.runs.totalSum() / totalMass));
  }

  /** Returns the sums over each {@link #runLength()} points in turn. */
  public BucketTable runs() {
    return survey.runs;
  }

  public int runLength() {
    return survey.runLength;
  }

  public Units units() {
    return units;
  }

  public int size() {
    return size;
  }

  public double[] risks() {
    return risks;
  }

  /** Returns null if every mass is 1. */
  public double @Nullable [] masses() {
    return masses;
  }

  public double mass(int i) {
    return masses == null ? 1 : masses[i];
  }

  public double min() {
    return survey.minRisk;
  }

  public double max() {
    return survey.maxRisk;
  }

  /**
   * Returns whether all risks are equal. They are then one level, and must not be summed to tell.
   */
  public boolean isConstant() {
    return min() == max();
  }

  /** Returns {@link #min()} as it was before the change of units. */
  public double givenMin() {
    return givenMin;
  }

  public double[] givenRisks() {
    return givenRisks;
  }

  /** Converts a mean of working risks to the user's units, where rounding must not take it out. */
  public double toRisk(double working) {
    return clamp(units.toRisk(working));
  }

  /** The same for some means in order. Only rounding can take one out, and then an end shows it. */
  public void toRisks(double[] means, int count) {
    double first = means[0];
    double last = means[count - 1];
    if (!units.isIdentity() || clamp(first) != first || clamp(last) != last) {
      for (int i = 0; i < count; i++) {
        means[i] = toRisk(means[i]);
      }
    }
  }

  /** Returns the nearest value within the range of the given risks. */
  public double clamp(double risk) {
    return risk < givenMin ? givenMin : risk > givenMax ? givenMax : risk;
  }

  /** Converts a sum of working masses to the user's units. */
  public double toMass(double working) {
    return massShift == 0 ? working : Math.scalb(working, -massShift);
  }

  public double totalMass() {
    return totalMass;
  }

  /** Returns the smallest positive mass. */
  public double minMass() {
    return minMass;
  }

  public boolean hasMassless() {
    return survey.minMass == 0;
  }
}
