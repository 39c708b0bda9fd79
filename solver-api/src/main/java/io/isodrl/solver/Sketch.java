package io.isodrl.solver;

import static io.isodrl.solver.StoredFile.require;

import io.isodrl.solver.ScoreBins.Bin;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A summary of any number of scored risks in fixed memory, from which the worst case along the
 * score can be bracketed.
 *
 * <p>Adding allocates nothing. Sketches of parts of the data merge into the sketch of the whole, in
 * any order, up to the rounding of sums. A call that is refused changes nothing. A sketch is for
 * one thread at a time: give each thread its own, and merge them.
 */
public final class Sketch {
  /** A number of bins that takes about 1 MB. */
  public static final int DEFAULT_BINS = 1 << 14;

  private static final int MIN_BINS = 16;
  private static final int MAX_BINS = 1 << 18;

  /** Keeps every sum far from the limits of a double. */
  private static final double LIMIT = 1e100;

  /**
   * What a sketch knows of a worst case.
   *
   * @param atLeast the exact worst-case risk is no lower than this
   * @param atMost nor higher than this
   * @param meanRisk the mean risk without a shift
   */
  public record Bracket(double atLeast, double atMost, double meanRisk) {}

  private final ScoreBins bins;
  private final boolean descending;
  private final Map<String, String> labels = new TreeMap<>();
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
    bins.add(risk, score, mass);
    rows++;
  }

  /** Adds rows of mass 1, faster than one at a time. */
  public void add(double[] risks, double[] scores) {
    addAll(risks, scores, null);
  }

  /** Adds rows with masses. */
  public void add(double[] risks, double[] scores, double[] masses) {
    Arguments.requireLength("masses", masses.length, "risks", risks.length);
    addAll(risks, scores, masses);
  }

  private void addAll(double[] risks, double[] scores, double @Nullable [] masses) {
    Arguments.requireLength("scores", scores.length, "risks", risks.length);
    for (int i = 0; i < risks.length; i++) {
      check(risks[i], scores[i], masses == null ? 1 : masses[i], i);
    }
    bins.add(risks, scores, masses);
    rows += risks.length;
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

  /**
   * Adds the rows and the labels of another sketch, which is not changed.
   *
   * @throws IllegalArgumentException if the two differ in direction, in their number of bins, or in
   *     a label that both have
   */
  public void merge(Sketch other) {
    String cannot = "the sketches cannot be merged: ";
    require(descending == other.descending, cannot + "one is ascending and the other descending");
    require(
        bins.capacity == other.bins.capacity,
        cannot + "one has " + bins.capacity + " bins and the other " + other.bins.capacity);
    require(rows + other.rows >= 0, cannot + "they have too many rows");
    labels.forEach(
        (key, text) -> {
          String theirs = other.labels.getOrDefault(key, text);
          require(
              text.equals(theirs),
              cannot
                  + "their "
                  + key
                  + " is \""
                  + text
                  + "\" in one and \""
                  + theirs
                  + "\" in the other");
        });
    bins.addAll(other.bins.list(), other.bins.shift());
    labels.putAll(other.labels);
    scoresAreRounded |= other.scoresAreRounded;
    rows += other.rows;
  }

  /**
   * Returns a bracket on what {@link Solver#worstCase} would give for all the rows, in the order of
   * their scores. It allows for rounding, and is otherwise exact while each bin holds one score.
   *
   * @throws IllegalStateException if no row has a positive mass
   * @throws SolverException if the backend cannot solve the problem to its tolerance
   */
  public Bracket worstCase(Solver solver, UncertaintySet set) {
    if (bins.count() == 0) {
      throw new IllegalStateException("the sketch has no row of positive mass");
    }
    return Bracketing.of(solver, set, bins.list(), rows, descending, !scoresAreRounded);
  }

  /** Writes this sketch in a format that every later release reads. The stream stays open. */
  public void write(OutputStream out) throws IOException {
    StoredFile.SKETCH.write(
        out,
        labels,
        body -> {
          body.writeInt(bins.capacity);
          body.writeBoolean(descending);
          body.writeBoolean(scoresAreRounded);
          body.writeByte(bins.shift());
          body.writeLong(rows);
          body.writeInt(bins.count());
          for (Bin bin : bins.list()) {
            body.writeLong(bin.number());
            for (double field :
                new double[] {bin.mass(), bin.sum(), bin.least(), bin.greatest(), bin.score()}) {
              body.writeDouble(field);
            }
          }
        });
  }

  /**
   * Reads a stream to its end. The sketch can take more rows.
   *
   * @throws IOException also if it is no sketch, is damaged, or is from a later release
   */
  public static Sketch read(InputStream in) throws IOException {
    return StoredFile.SKETCH.read(in, Sketch::read);
  }

  private static Sketch read(ByteBuffer body, Map<String, String> labels) {
    Sketch sketch = new Sketch(body.getInt(), StoredFile.flag(body));
    sketch.labels.putAll(labels);
    sketch.scoresAreRounded = StoredFile.flag(body);
    int shift = body.get();
    sketch.rows = body.getLong();
    int count = StoredFile.count(body, 6L * Long.BYTES);
    require(
        shift >= 0 && shift < Long.SIZE && count <= sketch.bins.capacity && count <= sketch.rows,
        "its sizes disagree");
    List<Bin> bins = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Bin bin =
          new Bin(
              body.getLong(),
              body.getDouble(),
              body.getDouble(),
              body.getDouble(),
              body.getDouble(),
              body.getDouble());
      require(
          bin.isPossible(shift, LIMIT) && (k == 0 || bins.get(k - 1).number() < bin.number()),
          "a bin is impossible");
      bins.add(bin);
    }
    sketch.bins.addAll(bins, shift);
    return sketch;
  }
}
