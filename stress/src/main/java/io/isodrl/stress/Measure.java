package io.isodrl.stress;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.Loss;
import io.isodrl.solver.Sample;
import io.isodrl.stress.Figure.Source;
import io.isodrl.text.Words;
import java.util.function.BiFunction;

/**
 * A figure that is reported, and that a shift would change. Immutable; arrays are borrowed.
 *
 * <table>
 *   <caption>The measures, for masses p under a shift w</caption>
 *   <tr><td>{@code mean}<td>Σpwr
 *   <tr><td>{@code p99}, or any level<td>the smallest r with 99% of pw at or below it
 *   <tr><td>{@code es97.5}, or any level<td>the mean of the top 2.5% of pw. It has no lowest end
 *   <tr><td>{@code rmse}<td>for a model that predicts numbers
 *   <tr><td>{@code precision}, {@code recall}, {@code f1}<td>for a model of two classes
 * </table>
 *
 * <p>A method that takes a name throws {@link IllegalArgumentException} for any other, and so does
 * one that takes an array which is empty or not finite.
 *
 * @since 0.4.0
 */
public final class Measure {
  final MeasureName name;
  private final BiFunction<Measure, Figures, Figure> reading;

  private Measure(MeasureName name, BiFunction<Measure, Figures, Figure> reading) {
    this.name = name;
    this.reading = reading;
  }

  /** Returns the mean, a quantile or an expected shortfall of each row's loss. */
  public static Measure of(String name, double[] losses) {
    double[] checked = Sample.of(losses).risks();
    return new Measure(
        MeasureName.withoutLabels(name),
        (measure, table) -> Figures.of(measure, "loss", Source.of(), checked));
  }

  /** Returns the mean, a quantile or an expected shortfall of a column. */
  public static Measure of(String name, String column) {
    requireNonNull(column, "column");
    return new Measure(
        MeasureName.withoutLabels(name),
        (measure, table) ->
            Figures.of(measure, Words.tame(column), Source.of(column), table.numbers(column)));
  }

  /** Returns any measure of a model, from a table's labels and predictions. */
  public static Measure of(String name, Loss loss) {
    requireNonNull(loss, "loss");
    return new Measure(MeasureName.of(name), (measure, table) -> table.ofModel(measure, loss));
  }

  /** Returns a measure of one column less another, such as two models' losses on the same rows. */
  public static Measure ofDifference(String name, String column, String minus) {
    requireNonNull(column, "column");
    requireNonNull(minus, "minus");
    return new Measure(
        MeasureName.withoutLabels(name),
        (measure, table) -> table.ofDifference(measure, column, minus));
  }

  /**
   * Returns Σpwa / Σpwb, such as a loss ratio. Its name is "mean". A test refuses it if a shift can
   * bring the denominator to zero or below.
   */
  public static Measure ratio(double[] numerators, double[] denominators) {
    double[] a = Sample.of(numerators).risks();
    double[] b = Sample.of(denominators).risks();
    return new Measure(
        MeasureName.of("mean"),
        (measure, table) ->
            Figures.ratio(measure, "ratio", Source.of().over("the denominator"), a, b));
  }

  /** As {@link #ratio(double[], double[])}, for two columns. */
  public static Measure ratio(String column, String per) {
    String title = Words.tame(column) + " per " + Words.tame(per);
    Source source = Source.of(column).over("the mean of " + Words.quote(per));
    return new Measure(
        MeasureName.of("mean"),
        (measure, table) ->
            Figures.ratio(measure, title, source, table.numbers(column), table.numbers(per)));
  }

  /** Returns whether the lowest value is the worst, as for precision, recall and F1. */
  public boolean isHigherBetter() {
    return name.isOfClasses();
  }

  Figure read(Figures table) {
    return reading.apply(this, table);
  }

  /** Returns its name, in lower case. */
  @Override
  public String toString() {
    return name.text();
  }
}
