package io.isodrl.cli.input;

import io.isodrl.assess.Loss;
import io.isodrl.cli.command.BadInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The columns that hold a model's predictions and the truth, and how the two are compared. */
public final class LossOptions {
  enum Rule {
    ABS,
    SQUARED,
    ERROR,
    LOG
  }

  /**
   * The loss, once the files have shown what it must be.
   *
   * @param loss what the library takes
   * @param label the column of labels or risks
   * @param outputs the columns that the model wrote
   * @param isRegression whether the first of those predicts a number
   * @param holdsClasses whether the labels are classes, and not numbers or risks
   */
  public record Choice(
      Loss loss, String label, List<String> outputs, boolean isRegression, boolean holdsClasses) {}

  @Option(
      names = "--label",
      paramLabel = "COL",
      description = "The true outcomes. A target need not have them.")
  private @Nullable String label;

  @Option(
      names = "--prediction",
      paramLabel = "COL",
      description = "The model's predicted numbers or classes. It may go with --probabilities.")
  private @Nullable String prediction;

  @Option(
      names = "--probabilities",
      split = ",",
      paramLabel = "COL",
      description =
          "The positive class's probability, or one column for each class, named after it.")
  private List<String> probabilities = List.of();

  @Option(
      names = "--threshold",
      paramLabel = "T",
      description =
          "Predict the positive class where its probability is above T; the default is the"
              + " likeliest class.")
  private @Nullable Double threshold;

  @Option(
      names = "--risk",
      paramLabel = "COL",
      description = "Each row's loss, in place of a label and predictions.")
  private @Nullable String risk;

  @Option(
      names = "--loss",
      paramLabel = "abs|squared|error|log",
      description =
          "The default is abs for numbers and error for classes. On probabilities, squared is the"
              + " Brier score.")
  private @Nullable Rule rule;

  /** Checks what can be checked before a file is read. */
  public void check(@Nullable String scale, boolean wantsSets, boolean wantsRows) {
    boolean hasOutputs = prediction != null || !probabilities.isEmpty();
    if (risk == null ? label == null || !hasOutputs : label != null || hasOutputs) {
      throw new BadInput("give either --risk, or --label with --prediction or --probabilities.");
    }
    if (threshold != null && (probabilities.isEmpty() || prediction != null)) {
      throw new BadInput(
          "--threshold turns --probabilities into classes, so it goes with those and without"
              + " --prediction.");
    }
    if (risk != null && (rule != null || wantsRows)) {
      throw new BadInput(
          (rule != null ? "--loss" : "--out")
              + " needs --label and predictions, in place of --risk.");
    }
    if (rule == Rule.LOG && probabilities.isEmpty()) {
      throw new BadInput("--loss log needs --probabilities.");
    }
    if (rule == Rule.ABS && !probabilities.isEmpty()) {
      throw new BadInput(
          "--loss abs needs --prediction. With --probabilities choose error, log or squared.");
    }
    if (scale != null
        && (!probabilities.isEmpty() || risk != null || rule == Rule.ERROR || !wantsSets)) {
      throw new BadInput(
          "--scale shapes intervals, so it goes with --alpha and a --prediction of numbers.");
    }
  }

  /** Returns the column of losses, if they are given and not worked out. */
  public Optional<String> risk() {
    return Optional.ofNullable(risk);
  }

  public List<String> columns() {
    return Stream.concat(
            Stream.of(label, prediction, risk).flatMap(Stream::ofNullable),
            ColumnLists.candidates(probabilities).stream())
        .toList();
  }

  /** Asks the files for the columns, and for one that scales intervals if there is any. */
  public Plan plan(ColumnChoice files, @Nullable String scale) {
    return new Plan(files, scale);
  }

  /** The columns by the names that they go by, and what is learned about them on reading. */
  public final class Plan {
    private final String truth;
    private final List<String> outputs = new ArrayList<>();
    private final @Nullable String scale;
    private boolean isRegression;

    private Plan(ColumnChoice files, @Nullable String scale) {
      this.scale = scale;
      truth = files.label(risk != null ? risk : String.valueOf(label));
      Stream.of(prediction, scale)
          .flatMap(Stream::ofNullable)
          .map(files::inSource)
          .forEach(outputs::add);
      files.names(probabilities).stream().map(files::inSource).forEach(outputs::add);
      if (outputs.contains(truth)) {
        throw new BadInput(
            "column " + Words.quote(truth) + " cannot be both the label and the model's output.");
      }
      if (leavesTaskToFiles()) {
        List<ColumnSpec> both = ColumnSpec.outcomes(truth, outputs.get(0));
        files.want(truth, both.get(0));
        files.want(outputs.get(0), both.get(1));
      } else if (risk == null && (rule == Rule.ERROR || !probabilities.isEmpty())) {
        Stream.concat(Stream.of(truth), outputs.stream().limit(prediction == null ? 0 : 1))
            .forEach(
                name ->
                    files.want(
                        name,
                        ColumnSpec.classes(
                            name, outputs.subList(prediction == null ? 0 : 1, outputs.size()))));
      }
      Stream.concat(Stream.of(truth), outputs.stream())
          .forEach(name -> files.want(name, ColumnSpec.numbers(name)));
    }

    /** Returns the columns that the model wrote. */
    public List<String> outputs() {
      return List.copyOf(outputs);
    }

    /** Returns whether only the cells can tell a regression from a classifier. */
    private boolean leavesTaskToFiles() {
      return prediction != null && probabilities.isEmpty() && rule == null && scale == null;
    }

    private void checkGuess(
        Table source, Predicate<String> holdsClasses, List<String> categories, Terminal terminal) {
      boolean isClasses = holdsClasses.test(truth);
      if (isClasses && !holdsClasses.test(outputs.get(0))) {
        throw new BadInput(
            "column %s holds classes, and %s holds other numbers. If those are probabilities, pass --probabilities in place of --prediction."
                .formatted(Words.quote(truth), Words.quote(outputs.get(0))));
      }
      Column labels = source.column(truth);
      if (isClasses
          && labels.kind() != Column.Kind.TEXTS
          && !categories.contains(outputs.get(0))
          && Arrays.stream(labels.borrow()).distinct().count() > 2) {
        terminal.note(
            "the labels and predictions are a few whole numbers, so they are taken as classes;"
                + " --loss abs takes them as amounts");
      }
    }

    /**
     * Returns the loss, once the files have been read. Some columns were stated to be categories.
     */
    public Choice choice(
        Table source, Predicate<String> holdsClasses, List<String> categories, Terminal terminal) {
      if (leavesTaskToFiles()) {
        checkGuess(source, holdsClasses, categories, terminal);
      }
      isRegression = risk == null && !holdsClasses.test(truth);
      return new Choice(
          loss(), truth, List.copyOf(outputs), isRegression, risk == null && !isRegression);
    }

    private Loss ofProbabilities() {
      List<String> columns = outputs.subList(prediction == null ? 0 : 1, outputs.size());
      Loss loss =
          rule == Rule.LOG
              ? Loss.log(truth, columns)
              : rule == Rule.SQUARED ? Loss.brier(truth, columns) : Loss.error(truth, columns);
      return prediction != null
          ? loss.withPrediction(outputs.get(0))
          : threshold != null ? loss.withThreshold(threshold) : loss;
    }

    private Loss loss() {
      if (risk != null) {
        return Loss.given(truth);
      }
      if (!probabilities.isEmpty()) {
        return ofProbabilities();
      }
      if (!isRegression) {
        return Loss.error(truth, outputs.get(0));
      }
      Loss loss =
          rule == Rule.SQUARED
              ? Loss.squared(truth, outputs.get(0))
              : Loss.absolute(truth, outputs.get(0));
      return scale == null ? loss : loss.withScale(outputs.get(1));
    }
  }
}
