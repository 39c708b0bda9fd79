package io.isodrl.assess;

import static java.util.Objects.requireNonNull;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.outcome.GivenRisk;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.PredictedClasses;
import io.isodrl.assess.outcome.Probabilities;
import io.isodrl.assess.outcome.Regression;
import io.isodrl.assess.outcome.Task;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a row's loss follows from the columns of a {@link Table}. Immutable.
 *
 * <p>Where a method takes {@code probabilities}, one column is the positive class's, and several
 * are named after their classes, with or without a common start such as {@code p_}.
 */
public final class Loss {
  private final String label;
  private final Function<Table, Task> task;

  /** A {@link Regression} or a classifier's options, if this loss has more to be set. */
  private final @Nullable Record options;

  private Loss(String label, Function<Table, Task> task, @Nullable Record options) {
    this.label = requireNonNull(label, "label");
    this.task = task;
    this.options = options;
  }

  private Loss(Regression regression) {
    this(regression.label(), source -> regression, regression);
  }

  private Loss(Probabilities.Options classifier) {
    this(classifier.label(), source -> Probabilities.of(source, classifier), classifier);
  }

  /**
   * Returns the {@linkplain #error(String, String) error} if the source's labels are texts, flags
   * or {@linkplain Column#holdsClasses classes}, and else the {@linkplain #absolute absolute
   * error}.
   *
   * @since 0.4.0
   */
  public static Loss of(String label, String prediction) {
    Predicate<Column> areAmounts =
        labels -> labels.kind() == Column.Kind.NUMBERS && !labels.holdsClasses();
    Loss amounts = absolute(label, prediction);
    Loss classes = error(label, prediction);
    return new Loss(
        label,
        source -> (areAmounts.test(source.column(label)) ? amounts : classes).task.apply(source),
        null);
  }

  /** Returns the loss that stands in a column. */
  public static Loss given(String column) {
    return new Loss(requireNonNull(column, "column"), source -> new GivenRisk(column), null);
  }

  /** Returns |label − prediction|. */
  public static Loss absolute(String label, String prediction) {
    return new Loss(new Regression(label, requireNonNull(prediction), false, null));
  }

  /** Returns (label − prediction)². */
  public static Loss squared(String label, String prediction) {
    return new Loss(new Regression(label, requireNonNull(prediction), true, null));
  }

  /** Returns 1 where the predicted class is not the label, and otherwise 0. */
  public static Loss error(String label, String prediction) {
    return new Loss(label, source -> PredictedClasses.of(source, label, prediction), null);
  }

  /**
   * Returns 1 where the likeliest class is not the label, and otherwise 0. Of classes that tie, the
   * one that sorts first is predicted.
   */
  public static Loss error(String label, List<String> probabilities) {
    return of(label, probabilities, Probabilities.Rule.ERROR);
  }

  /** Returns minus the natural logarithm of the label's probability, taken as at least 1e-15. */
  public static Loss log(String label, List<String> probabilities) {
    return of(label, probabilities, Probabilities.Rule.LOG);
  }

  /** Returns the squared error of the positive class's probability, or of all if there are more. */
  public static Loss brier(String label, List<String> probabilities) {
    return of(label, probabilities, Probabilities.Rule.BRIER);
  }

  private static Loss of(String label, List<String> probabilities, Probabilities.Rule rule) {
    List<String> columns = List.copyOf(probabilities);
    if (columns.isEmpty() || columns.stream().distinct().count() < columns.size()) {
      throw new IllegalArgumentException(
          "probabilities is " + columns + "; it must name each column once");
    }
    return new Loss(new Probabilities.Options(label, columns, rule, null, null));
  }

  /**
   * Returns this loss with intervals whose width follows a column, such as a predicted spread. The
   * loss itself stays as it is.
   *
   * @throws IllegalArgumentException unless this is an absolute or squared error
   */
  public Loss withScale(String column) {
    if (!(options instanceof Regression regression)) {
      throw new IllegalArgumentException("a scale goes with an absolute or squared error");
    }
    return new Loss(
        new Regression(
            label, regression.prediction(), regression.squared(), requireNonNull(column)));
  }

  /**
   * Returns this loss for a classifier whose predicted classes stand in a column of their own. They
   * decide the error rate, precision, recall and F1.
   *
   * @throws IllegalArgumentException unless this loss is of probabilities, and has no threshold
   */
  public Loss withPrediction(String column) {
    return deciding(requireNonNull(column, "column"), null);
  }

  /**
   * As {@link #withPrediction}, for a classifier of two classes that predicts the positive one
   * where its probability is above a threshold. A tie goes to the class that sorts first.
   *
   * @throws IllegalArgumentException unless the threshold is from 0 to 1, and this loss is of
   *     probabilities and has no column of predictions
   */
  public Loss withThreshold(double threshold) {
    if (!(threshold >= 0 && threshold <= 1)) {
      throw new IllegalArgumentException("threshold is " + threshold + "; it must be from 0 to 1");
    }
    return deciding(null, threshold);
  }

  private Loss deciding(@Nullable String prediction, @Nullable Double threshold) {
    if (!(options instanceof Probabilities.Options classifier)
        || (prediction == null ? classifier.prediction() : classifier.threshold()) != null) {
      throw new IllegalArgumentException(
          "a loss of probabilities takes either a threshold or a column of predictions, and no"
              + " other loss takes one");
    }
    return new Loss(
        new Probabilities.Options(
            label, classifier.columns(), classifier.rule(), prediction, threshold));
  }

  /**
   * Returns the column that is known only once the outcome is: of the labels, or the given losses.
   *
   * @since 0.4.0
   */
  public String label() {
    return label;
  }

  /**
   * The loss of each row of a labelled table.
   *
   * @param name the loss in words, such as "error rate"
   * @param isRate whether every possible loss is from 0 to 1
   * @param figures has the column "loss". A regression also has "error", the absolute one. Two
   *     classes have "positive" and "predicted": 1 where the positive class is true, or predicted
   * @param positiveClass that class
   * @param findings what was odd about the labels and predictions
   * @since 0.4.0
   */
  public record ByRow(
      String name,
      boolean isRate,
      Table figures,
      Optional<String> positiveClass,
      List<Finding> findings) {}

  /**
   * Returns each row's loss, as an assessment has it for its source.
   *
   * @throws IllegalArgumentException if a label or a prediction is missing, or cannot be one
   * @since 0.4.0
   */
  public ByRow byRow(Table table) {
    Task on = on(table);
    Outcomes rows = on.read(table);
    Column losses = Column.of("loss", Column.Kind.NUMBERS, Vectors.of(table.size(), rows::risk));
    Table figures = Table.of(table.name(), rows.parts()).with(losses);
    return new ByRow(on.loss(), on.highest() == 1, figures, on.positiveClass(), on.findings());
  }

  Task on(Table source) {
    Task on = task.apply(source);
    Refusals.requireFilled(source, on.label());
    on.outputs().forEach(name -> Refusals.requireFilled(source, name));
    return on;
  }
}
