package io.isodrl.assess.outcome;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Columns;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A classifier that gives each class a probability. One column is the positive class's, and several
 * are named after their classes. A label's nonconformity is 1 less its probability.
 */
public record Probabilities(Probabilities.Options options, Classes classes, List<Finding> findings)
    implements Task {
  /** How a row's probabilities are judged. */
  public enum Rule {
    ERROR("error rate"),
    LOG("log loss"),
    BRIER("Brier score");

    private final String words;

    Rule(String words) {
      this.words = words;
    }
  }

  /**
   * What the user says of the classifier. With neither a prediction nor a threshold, it predicts
   * the likeliest class.
   *
   * @param label the column of true classes
   * @param columns those of the probabilities
   * @param rule the loss
   * @param prediction a column of predicted classes
   * @param threshold the probability above which the positive class of two is predicted
   */
  public record Options(
      String label,
      List<String> columns,
      Rule rule,
      @Nullable String prediction,
      @Nullable Double threshold) {}

  /** Each probability may have been rounded to two decimals. */
  private static final double ROUNDING = 0.0051;

  /** Arithmetic in low precision can leave a probability this far outside 0 to 1. */
  private static final double OVERSHOOT = 1e-3;

  /** Finds the classes in a source, and checks its probabilities. */
  public static Probabilities of(Table source, Options options) {
    List<String> columns = options.columns;
    List<String> labels = Columns.values(source.column(options.label));
    List<Finding> findings = new ArrayList<>();
    Classes classes =
        columns.size() > 1
            ? Classes.namedBy(columns, labels)
            : new TwoClasses(source, options.label, columns.get(0)).choose(labels, findings::add);
    if (options.threshold != null && classes.size() > 2) {
      throw new IllegalArgumentException(
          "a threshold chooses between two classes, and there are %d: %s"
              .formatted(classes.size(), Words.quoteAll(classes.names)));
    }
    classes.read(source, options.label);
    Probabilities unchecked = new Probabilities(options, classes, List.of());
    int unscaled = unchecked.countUnscaled(source);
    if (unscaled > 0) {
      findings.add(unscaled(source, unscaled, options.rule != Rule.ERROR));
    }
    long certain = options.rule == Rule.LOG ? unchecked.countCertainErrors(source) : 0;
    if (certain > 0) {
      findings.add(Code.ZERO_PROBABILITY.of(Severity.WARNING, certain));
    }
    return new Probabilities(options, classes, List.copyOf(findings));
  }

  private long countCertainErrors(Table source) {
    Outcomes outcomes = read(source);
    return IntStream.range(0, source.size())
        .filter(row -> outcomes.risk(row) >= -Math.log(Forecasts.FLOOR))
        .count();
  }

  @Override
  public String loss() {
    return options.rule.words;
  }

  @Override
  public String label() {
    return options.label;
  }

  @Override
  public List<String> outputs() {
    return Stream.concat(options.columns.stream(), Stream.ofNullable(options.prediction)).toList();
  }

  @Override
  public double highest() {
    return switch (options.rule) {
      case ERROR -> 1;
      case BRIER -> classes.size() == 2 ? 1 : 2;
      case LOG -> Double.POSITIVE_INFINITY;
    };
  }

  @Override
  public Optional<String> positiveClass() {
    return classes.positiveName();
  }

  /** Returns the probability above which the positive class is predicted, if one decides. */
  public OptionalDouble threshold() {
    return classes.size() == 2 && options.prediction == null
        ? OptionalDouble.of(options.threshold == null ? 0.5 : options.threshold)
        : OptionalDouble.empty();
  }

  @Override
  public List<Finding> check(Table target) {
    // Nothing else can be meant where a lone column stands for "yes" against "no".
    boolean isClosed = options.columns.size() == 1 && classes.areNoAndYes();
    List<Finding> found = new ArrayList<>(classes.checkLabels(target, label(), isClosed));
    int unscaled = countUnscaled(target);
    if (unscaled > 0 && !Code.UNSCALED_PROBABILITIES.isIn(findings)) {
      found.add(unscaled(target, unscaled, unscaled >= Code.NOTABLE_SHARE * target.size()));
    }
    return found;
  }

  @Override
  public List<Finding> checkTyped(Table labelled) {
    return classes.checkLabels(labelled, label(), classes.areNoAndYes());
  }

  private int countUnscaled(Table table) {
    double[][] chances = given(table);
    return (int)
        IntStream.range(0, table.size()).filter(row -> isUnscaled(sum(chances, row))).count();
  }

  private static Finding unscaled(Table table, int rows, boolean couldMoveTheAnswer) {
    return Code.UNSCALED_PROBABILITIES.of(Code.warningIf(couldMoveTheAnswer), rows, table.name());
  }

  private boolean isUnscaled(double sum) {
    return Math.abs(sum - 1) > ROUNDING * classes.size();
  }

  private static double sum(double[][] chances, int row) {
    double sum = 0;
    for (double[] ofClass : chances) {
      sum += ofClass[row];
    }
    return sum;
  }

  /** Returns each class's probability in each row, as the table has them. */
  private double[][] given(Table table) {
    double[][] given =
        options.columns.stream().map(name -> column(table, name)).toArray(double[][]::new);
    return given.length > 1
        ? given
        : new double[][] {Arrays.stream(given[0]).map(p -> 1 - p).toArray(), given[0]};
  }

  private static double[] column(Table table, String name) {
    double[] chances =
        Columns.numbersIfAny(
            table,
            name,
            p -> p >= -OVERSHOOT && p <= 1 + OVERSHOOT,
            "is outside [0, 1], so it is not a probability");
    Arrays.setAll(chances, row -> Math.max(0, Math.min(1, chances[row])));
    return chances;
  }

  @Override
  public Outcomes read(Table table) {
    double[][] chances = given(table);
    for (int row = 0; row < table.size(); row++) {
      double sum = sum(chances, row);
      // A row that lacks one probability is left with none.
      if (Double.isNaN(sum) || isUnscaled(sum)) {
        for (double[] ofClass : chances) {
          ofClass[row] = sum == 0 ? 1.0 / chances.length : ofClass[row] / sum;
        }
      }
    }
    int[] predictions =
        options.prediction == null
            ? IntStream.range(0, table.size()).map(row -> predict(chances, row)).toArray()
            : classes.read(table, options.prediction);
    Classes named = classes.plus(table, label());
    return new Forecasts(named, options.rule, chances, predictions, named.read(table, label()));
  }

  /** A tie goes to the class that sorts first, whatever the order of the columns. */
  private int predict(double[][] chances, int row) {
    if (Double.isNaN(chances[0][row])) {
      return Classes.MISSING;
    }
    if (options.threshold != null) {
      int positive = classes.positive();
      return winner(positive, chances[positive][row], 1 - positive, options.threshold);
    }
    int best = 0;
    for (int k = 1; k < chances.length; k++) {
      best = winner(k, chances[k][row], best, chances[best][row]);
    }
    return best;
  }

  private int winner(int one, double itsValue, int other, double otherValue) {
    boolean wins =
        itsValue == otherValue ? classes.rank(one) < classes.rank(other) : itsValue > otherValue;
    return wins ? one : other;
  }
}
