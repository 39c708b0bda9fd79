package io.isodrl.assess.outcome;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.order.Auc;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Decides which class a lone column of probabilities is about: the one that it is named after, else
 * the one that means "yes", else the one in whose rows it is higher.
 */
record TwoClasses(Frame source, String label, String column) {
  /** Returns the negative class and then the one that the column is about. */
  Classes choose(List<String> labels, Consumer<Finding> findings) {
    if (labels.size() > 2) {
      throw tooManyLabels(labels);
    }
    List<String> pair = Classes.asNoAndYes(labels);
    List<String> both = pair.isEmpty() ? labels : pair;
    if (both.size() < 2) {
      throw new IllegalArgumentException(
          "%s, column %s: every label is %s, so it is unknown which class %s is about"
              .formatted(
                  source.name(), Words.quote(label), Words.quoteAll(labels), Words.quote(column)));
    }
    Optional<String> named =
        both.stream()
            .filter(name -> isNamedAfter(name))
            .max(Comparator.comparingInt(String::length));
    String likelier = labels.size() < 2 ? both.get(1) : likelier(both);
    // The 0 in a name such as "model_0" need not be a class, so the data must agree with it.
    String positive =
        named
            .filter(name -> pair.isEmpty() || name.equals(likelier))
            .orElse(pair.isEmpty() ? likelier : both.get(1));
    if (named.isEmpty() && pair.isEmpty()) {
      findings.accept(
          Finding.caution(
              "%s was taken as the probability of %s, in whose rows it is higher. Name the column after its class to be sure."
                  .formatted(Words.quote(column), Words.quote(positive))));
    } else if (!positive.equals(likelier)) {
      findings.accept(
          Finding.caution(
              "%s was taken as the probability of %s, but it is higher in the rows of %s."
                  .formatted(Words.quote(column), Words.quote(positive), Words.quote(likelier))));
    }
    return new Classes(List.of(both.get(1 - both.indexOf(positive)), positive), 1);
  }

  /** Blames the first row of the rarest label, which is most likely the stray one. */
  private IllegalArgumentException tooManyLabels(List<String> labels) {
    int[] rows = new Classes(labels).read(source, label);
    int[] counts = new int[labels.size()];
    Arrays.stream(rows).filter(k -> k >= 0).forEach(k -> counts[k]++);
    List<Integer> common =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(Comparator.comparingInt(k -> -counts[k]))
            .toList();
    int stray = common.get(common.size() - 1);
    return source.refuse(
        label,
        IntStream.range(0, rows.length).filter(row -> rows[row] == stray).findFirst().orElseThrow(),
        "is not among the classes %s. One column of probabilities serves two classes; give one for each if there are more"
            .formatted(Words.quoteAll(common.stream().limit(2).map(labels::get).toList())));
  }

  private boolean isNamedAfter(String name) {
    String words = " " + Classes.loosely(column).replaceAll("[^\\p{L}\\p{N}]+", " ") + " ";
    return words.contains(
        " " + name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}-]+", " ") + " ");
  }

  private String likelier(List<String> both) {
    int[] labels = new Classes(both).read(source, label);
    double[] chances =
        Arrays.stream(source.column(column).numbers())
            .map(p -> Double.isNaN(p) ? 0.5 : p)
            .toArray();
    return both.get(Auc.of(chances, row -> labels[row] == 1, row -> 1) < 0.5 ? 0 : 1);
  }
}
