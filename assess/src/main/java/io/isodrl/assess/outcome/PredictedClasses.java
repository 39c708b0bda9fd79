package io.isodrl.assess.outcome;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Columns;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A classifier that names one class for each row, and loses 1 if that is wrong. */
public record PredictedClasses(
    String label, String prediction, Classes classes, List<Finding> findings) implements Task {
  /** Finds the classes in a source. */
  public static PredictedClasses of(Table source, String label, String prediction) {
    Classes labels = new Classes(Columns.values(source.column(label)));
    List<String> predicted = Columns.values(source.column(prediction));
    List<String> neverTrue = predicted.stream().filter(name -> labels.indexOf(name) < 0).toList();
    if (source.column(prediction).kind() == Column.Kind.NUMBERS
        && neverTrue.stream().anyMatch(name -> name.contains("."))) {
      Refusals.require(
          source,
          prediction,
          value -> value == Math.rint(value),
          "is not a class. If it is a probability, give it as one");
    }
    if (neverTrue.size() == predicted.size() && labels.size() + predicted.size() > 2) {
      throw new IllegalArgumentException(
          Words.place(source.name(), prediction)
              + "no prediction is among the classes. The labels are %s, and the predictions are %s"
                  .formatted(Words.quoteAll(labels.names), Words.quoteAll(predicted)));
    }
    // A source in which all is "no" still has "yes" as its positive class.
    Classes seen = labels.plus(predicted);
    return new PredictedClasses(
        label,
        prediction,
        seen.size() == 1 ? seen.plus(Classes.asNoAndYes(seen.names)) : seen,
        neverTrue.isEmpty()
            ? List.of()
            : List.of(Code.NEW_PREDICTION.about(prediction, Severity.WARNING, neverTrue)));
  }

  @Override
  public String loss() {
    return "error rate";
  }

  @Override
  public List<String> outputs() {
    return List.of(prediction);
  }

  @Override
  public double highest() {
    return 1;
  }

  @Override
  public Optional<String> positiveClass() {
    return classes.positiveName();
  }

  @Override
  public List<Finding> check(Table target) {
    return classes.plus(target, prediction).checkLabels(target, label, false);
  }

  @Override
  public List<Finding> checkTyped(Table labelled) {
    Classes known = classes.plus(labelled, prediction);
    return known.checkLabels(labelled, label, known.areNoAndYes());
  }

  @Override
  public Outcomes read(Table table) {
    // The model may know a class that the source happens to lack.
    Classes known = classes.plus(table, prediction).plus(table, label);
    int[] labels = known.read(table, label);
    int[] predictions = known.read(table, prediction);
    return new Outcomes() {
      @Override
      public double risk(int row) {
        return labels[row] < 0 || predictions[row] < 0
            ? Double.NaN
            : labels[row] == predictions[row] ? 0 : 1;
      }

      @Override
      public Map<String, Double> metrics(double[] weights) {
        return ClassMetrics.of(classes, known.size(), labels, predictions, weights).ofPredictions();
      }

      @Override
      public List<Column> parts() {
        return known.arePositive(labels, predictions);
      }

      @Override
      public List<String> labels(int row, double threshold) {
        int first = predictions[row];
        if (first < 0) {
          return known.names;
        }
        IntStream others =
            IntStream.range(0, threshold < 1 ? 0 : known.size()).filter(k -> k != first);
        return IntStream.concat(IntStream.of(first), others).mapToObj(known.names::get).toList();
      }
    };
  }
}
