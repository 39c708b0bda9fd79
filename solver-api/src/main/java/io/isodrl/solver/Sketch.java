package io.isodrl.solver;

import static io.isodrl.solver.ScoreBins.LIMIT;
import static io.isodrl.solver.StoredFile.require;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A summary of any number of scored risks in fixed memory, from which the worst case along the
 * score can be bracketed.
 *
 * <p>Adding allocates nothing. Sketches of parts of the data merge into the sketch of the whole, in
 * any order, up to the rounding of sums. A call that is refused changes nothing.
 *
 * <p>A sketch is for one thread at a time: give each thread its own, and merge them. A call that
 * would add, merge, clear or read rows while another thread changes them is refused with a {@link
 * ConcurrentModificationException}.
 */
public final class Sketch {
  /** A number of bins that takes about 1 MB. */
  public static final int DEFAULT_BINS = 1 << 14;

  private static final int MIN_BINS = 16;
  private static final int MAX_BINS = 1 << 18;

  /**
   * What a sketch knows of a worst case.
   *
   * @param atLeast the exact worst-case risk is no lower than this
   * @param atMost nor higher than this
   * @param meanRisk the mean risk without a shift
   */
  public record Bracket(double atLeast, double atMost, double meanRisk) {}

  private final boolean descending;
  private final Map<String, String> labels = new TreeMap<>();
  private final ChangeCounter changes = new ChangeCounter();
  private ScoreBins bins;
  private boolean scoresAreRounded;
  private long rows;

  private Sketch(int capacity, boolean descending) {
    if (capacity < MIN_BINS || capacity > MAX_BINS) {
      throw Arguments.refuse("bins", capacity, "it must be from " + MIN_BINS + " to " + MAX_BINS);
    }
    bins = new ScoreBins(capacity);
    this.descending = descending;
  }

  /**
   * Returns an empty sketch for shifts that grow with the score. A bin takes about 64 bytes.
   *
   * @throws IllegalArgumentException unless {@code bins} is from 16 to 262,144
   */
  public static Sketch ascending(int bins) {
    return new Sketch(bins, false);
  }

  /** As {@link #ascending}, for shifts that grow as the score falls. */
  public static Sketch descending(int bins) {
    return new Sketch(bins, true);
  }

  /**
   * Adds a row of mass 1.
   *
   * @throws IllegalArgumentException if the score is NaN, or the risk is not within ±10¹⁰⁰
   */
  public void add(double risk, double score) {
    add(risk, score, 1);
  }

  /**
   * Adds a row with a mass.
   *
   * @throws IllegalArgumentException also unless the mass is 0, or from 10⁻¹⁰⁰ to 10¹⁰⁰
   */
  public void add(double risk, double score, double mass) {
    check(risk, score, mass, -1);
    int change = changes.begin();
    bins.add(risk, score, mass);
    rows++;
    changes.end(change);
  }

  /** Adds rows of mass 1, faster than one at a time. */
  public void add(double[] risks, double[] scores) {
    Arguments.requireLength("scores", scores.length, "risks", risks.length);
    add(risks, scores, 0, risks.length);
  }

  /** Adds rows with masses. */
  public void add(double[] risks, double[] scores, double[] masses) {
    Arguments.requireLength("masses", masses.length, "risks", risks.length);
    Arguments.requireLength("scores", scores.length, "risks", risks.length);
    add(risks, scores, masses, 0, risks.length);
  }

  /**
   * Adds the rows from {@code from} up to but not including {@code to}, with mass 1.
   *
   * @throws IllegalArgumentException also if the range is not within both arrays
   */
  public void add(double[] risks, double[] scores, int from, int to) {
    addRange(risks, scores, null, from, to);
  }

  /** Adds a range of rows with masses. */
  public void add(double[] risks, double[] scores, double[] masses, int from, int to) {
    Arguments.requireRange("masses", requireNonNull(masses, "masses").length, from, to);
    addRange(risks, scores, masses, from, to);
  }

  private void addRange(
      double[] risks, double[] scores, double @Nullable [] masses, int from, int to) {
    Arguments.requireRange("risks", risks.length, from, to);
    Arguments.requireRange("scores", scores.length, from, to);
    for (int i = from; i < to; i++) {
      check(risks[i], scores[i], masses == null ? 1 : masses[i], i);
    }
    int change = changes.begin();
    bins.add(risks, scores, masses, from, to);
    rows += to - from;
    changes.end(change);
  }

  private static void check(double risk, double score, double mass, int index) {
    if (!(Math.abs(risk) <= LIMIT)) {
      throw refuse("risk", "s", index, risk, "it must be from -1e100 to 1e100");
    }
    if (Double.isNaN(score)) {
      throw refuse("score", "s", index, score, "it must be a number");
    }
    if (!(mass >= 1 / LIMIT && mass <= LIMIT) && mass != 0) {
      throw refuse("mass", "es", index, mass, "it must be 0, or from 1e-100 to 1e100");
    }
  }

  private static IllegalArgumentException refuse(
      String name, String plural, int index, double value, String rule) {
    return Arguments.refuse(index < 0 ? name : name + plural + "[" + index + "]", value, rule);
  }

  /**
   * States that scores which differ may have become equal doubles, as times in nanoseconds do. The
   * top of a bracket then counts on no ties.
   */
  public void allowForRoundedScores() {
    scoresAreRounded = true;
  }

  /** Stores a text, such as which loss the risks are. Sketches merge only if their labels agree. */
  public void label(String key, String text) {
    labels.putAll(Map.of(key, text));
  }

  /** Returns a copy of the labels. */
  public Map<String, String> labels() {
    return Map.copyOf(labels);
  }

  /** Returns the number of rows that have been added. */
  public long rows() {
    return rows;
  }

  /** Returns the most bins that it fills: as many as it was made with, unless a merge took some. */
  public int bins() {
    return bins.capacity;
  }

  /** Returns whether it is for shifts that grow as the score falls. */
  public boolean isDescending() {
    return descending;
  }

  /** Returns a sketch of the same rows and labels, which shares nothing with this one. */
  public Sketch copy() {
    return of(state());
  }

  /**
   * Removes every row, and allocates nothing. The labels and {@link #allowForRoundedScores} stay,
   * since they describe the columns.
   */
  public void clear() {
    int change = changes.begin();
    bins.clear();
    rows = 0;
    changes.end(change);
  }

  /**
   * Adds the rows and the labels of another sketch, which is not changed. If that has fewer {@link
   * #bins}, this has as few from now on: a bin cannot be split, and so the result is still the
   * sketch of all the rows, whatever the order of merging.
   *
   * @throws IllegalArgumentException if the two differ in direction, or in a label that both have
   */
  public void merge(Sketch other) {
    SketchState theirs = other.state();
    String cannot = "the sketches cannot be merged: ";
    require(
        descending == theirs.descending(), cannot + "one is ascending and the other descending");
    require(rows + theirs.rows() >= 0, cannot + "they have too many rows");
    labels.forEach(
        (key, text) -> {
          String their = theirs.labels().getOrDefault(key, text);
          require(
              text.equals(their),
              cannot
                  + "their %s is \"%s\" in one and \"%s\" in the other"
                      .formatted(key, text, their));
        });
    absorb(theirs);
  }

  private void absorb(SketchState more) {
    int change = changes.begin();
    try {
      if (more.capacity() < bins.capacity) {
        ScoreBins fewer = new ScoreBins(more.capacity());
        fewer.addAll(bins.list(), bins.shift());
        bins = fewer;
      }
      bins.addAll(more.bins(), more.shift());
      labels.putAll(more.labels());
      scoresAreRounded |= more.scoresAreRounded();
      rows += more.rows();
    } finally {
      changes.end(change);
    }
  }

  /**
   * Returns a bracket on what {@link Solver#worstCase} would give for all the rows, in the order of
   * their scores. It allows for rounding, and is otherwise exact while each bin holds one score.
   * That is so if there are no more distinct scores than bins, and no two are neighbouring doubles
   * such as {@code 3.3} and {@code 1.1 * 3}, which may share a bin.
   *
   * @throws IllegalStateException if no row has a positive mass
   * @throws SolverException if the backend cannot solve the problem to its tolerance
   */
  public Bracket worstCase(Solver solver, UncertaintySet set) {
    SketchState state = state();
    if (state.bins().isEmpty()) {
      throw new IllegalStateException("the sketch has no row of positive mass");
    }
    return new Bracketing(state).worstCase(solver, set);
  }

  /** Writes this sketch in a format that every later release reads. The stream stays open. */
  public void write(OutputStream out) throws IOException {
    SketchState state = state();
    StoredFile.SKETCH.write(out, state.labels(), state::write);
  }

  /**
   * Reads one sketch, which can take more rows. The stream is left open just after its last byte,
   * so that something else can follow it.
   *
   * @throws EOFException if the stream is at its end, and only then
   * @throws IOException also if it holds no sketch, a damaged one, or one from a later release
   */
  public static Sketch read(InputStream in) throws IOException {
    return StoredFile.SKETCH.read(in, (body, labels) -> of(SketchState.read(body, labels)));
  }

  private static Sketch of(SketchState state) {
    Sketch sketch = new Sketch(state.capacity(), state.descending());
    sketch.absorb(state);
    return sketch;
  }

  private SketchState state() {
    return changes.read(
        () ->
            new SketchState(
                bins.capacity,
                descending,
                scoresAreRounded,
                bins.shift(),
                rows,
                bins.list(),
                labels()));
  }

  @Override
  public String toString() {
    return (descending ? "descending" : "ascending")
        + " sketch of "
        + rows
        + (rows == 1 ? " row" : " rows")
        + " in up to "
        + bins()
        + " bins";
  }
}
