package io.isodrl.assess.outcome;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.order.Auc;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides which class a lone column of probabilities is about: the one that it is named after, else
 * the one that means "yes", else the one in whose rows it is higher.
 */
record TwoClasses(Table source, String label, String column) {
  /** Words that turn a name round, as in p_not_spam. */
  private static final Pattern NEGATION = Pattern.compile("(?:^|\\P{L})(?:no|not|non)\\P{L}*$");

  /** A place that is not between two letters or two digits. */
  private static final String EDGE = "(?!(?<=\\p{L})\\p{L}|(?<=\\p{N})\\p{N})";

  /** The ways to compare names: as they are spelled, and with all marks as spaces. */
  private static final List<UnaryOperator<String>> FOLDS =
      List.of(
          name -> name.toLowerCase(Locale.ROOT),
          name ->
              name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\p{N}]+", " ")
                  .strip()
                  .toLowerCase(Locale.ROOT));

  /** The data contradicts a reading from this many standard errors of the AUC. */
  private static final double CONTRADICTING = 3;

  /** Returns the negative class and then the one that the column is about. */
  Classes choose(List<String> labels, Consumer<Finding> findings) {
    if (labels.size() > 2) {
      throw tooManyLabels(labels);
    }
    List<String> pair = Classes.asNoAndYes(labels);
    List<String> both = pair.isEmpty() ? labels : pair;
    if (both.size() < 2) {
      String problem = "every label is %s, so it is unknown which class %s is about";
      throw new IllegalArgumentException(
          Words.place(source.name(), label)
              + problem.formatted(Words.quoteAll(labels), Words.quote(column)));
    }
    double lean = labels.size() < 2 ? 0 : lean(both);
    int likelier = lean < 0 ? 0 : 1;
    // The 0 in a name such as "model_0" need not be a class, so the data must agree with it.
    Optional<Integer> named = named(both);
    int positive =
        named
            .filter(k -> pair.isEmpty() || k == likelier || isWholly(both.get(k)))
            .orElse(pair.isEmpty() ? likelier : 1);
    String chosen = both.get(positive);
    boolean isClear = Math.abs(lean) >= CONTRADICTING;
    if (named.isEmpty() && pair.isEmpty()) {
      findings.accept(Code.GUESSED_CLASS.about(column, Code.warningIf(!isClear), chosen));
    } else if (positive != likelier && lean != 0) {
      boolean isWrong = isClear && !isWholly(chosen);
      findings.accept(
          Code.REVERSED_PROBABILITIES.about(
              column, Code.unsupportedIf(isWrong), chosen, both.get(likelier), isWrong));
    }
    return new Classes(List.of(both.get(1 - positive), chosen), 1);
  }

  /** Blames the first row of the rarest label, which is most likely the stray one. */
  private IllegalArgumentException tooManyLabels(List<String> labels) {
    int[] rows = new Classes(labels).read(source, label);
    int[] counts = new int[labels.size()];
    Arrays.stream(rows).filter(k -> k >= 0).forEach(k -> counts[k]++);
    int[] common = Ranks.byCount(IntStream.range(0, counts.length), k -> counts[k]);
    int first = Arrays.stream(rows).boxed().toList().indexOf(common[common.length - 1]);
    String two = Words.quoteAll(List.of(labels.get(common[0]), labels.get(common[1])));
    String advice =
        "One column of probabilities serves two classes; give one for each if there are more";
    return Refusals.ofValue(
        source, label, first, "is not among the classes " + two + ". " + advice);
  }

  private boolean isWholly(String name) {
    return Classes.loosely(column).equals(Classes.loosely(name));
  }

  /**
   * Returns the class whose name stands in the column's. If both do, the longer name counts, so
   * that p_non-spam is not about spam, nor p_-1 about 1. Marks are told apart, as in {@code >50K}
   * and {@code <=50K}, and are passed over only if the names as they are spelled settle nothing.
   */
  private Optional<Integer> named(List<String> both) {
    Comparator<Integer> byLength = Comparator.comparingInt(k -> both.get(k).length());
    for (UnaryOperator<String> fold : FOLDS) {
      String whole = fold.apply(column);
      List<Integer> found =
          Stream.of(0, 1)
              .filter(k -> find(whole, both.get(k), fold) >= 0)
              .sorted(byLength)
              .toList();
      if (found.size() == 1) {
        int k = found.get(0);
        String before = whole.substring(0, find(whole, both.get(k), fold));
        return Optional.of(NEGATION.matcher(before).find() ? 1 - k : k);
      }
      if (found.size() == 2
          && fold.apply(both.get(found.get(1))).length()
              > fold.apply(both.get(found.get(0))).length()) {
        return Optional.of(found.get(1));
      }
    }
    return Optional.empty();
  }

  /** Returns where a class's name stands in a text, and not inside a word or a number, or -1. */
  private static int find(String text, String name, UnaryOperator<String> fold) {
    Stream<String> synonyms =
        switch (Classes.loosely(name)) {
          case "0" -> Stream.of("0", "false");
          case "1" -> Stream.of("1", "true");
          default -> Stream.of();
        };
    return Stream.concat(Stream.of(fold.apply(name)), synonyms)
        .filter(word -> !word.isBlank())
        .map(word -> Pattern.compile(EDGE + Pattern.quote(word) + EDGE).matcher(text))
        .filter(Matcher::find)
        .mapToInt(Matcher::start)
        .findFirst()
        .orElse(-1);
  }

  /** Returns by how many standard errors the column is higher in the rows of the second class. */
  private double lean(List<String> both) {
    int[] labels = new Classes(both).read(source, label);
    double[] chances = source.column(column).numbers();
    Arrays.setAll(chances, row -> Double.isNaN(chances[row]) ? 0.5 : chances[row]);
    int seconds = (int) Arrays.stream(labels).filter(k -> k == 1).count();
    return (Auc.of(chances, row -> labels[row] == 1, row -> 1) - 0.5)
        / Auc.noise(seconds, labels.length - seconds);
  }
}
