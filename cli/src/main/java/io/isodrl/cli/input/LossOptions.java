package io.isodrl.cli.input;

import io.isodrl.assess.Loss;
import io.isodrl.cli.command.BadInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
   * The loss that the options state, by the names that its columns go by.
   *
   * @param outputs the columns that the model wrote, any prediction first
   */
  public record Choice(Loss loss, List<String> outputs) {
    public String label() {
      return loss.label();
    }
  }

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

  /** Returns the column of labels or losses, as it was typed. */
  public String truth() {
    return risk != null ? risk : String.valueOf(label);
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

  /** Asks the files for the loss's columns, and for one that scales intervals if there is any. */
  public Choice choose(ColumnChoice files, @Nullable String scale) {
    String truth = files.label(truth());
    List<String> predicted =
        Stream.of(prediction, scale).flatMap(Stream::ofNullable).map(files::inSource).toList();
    List<String> chances = files.names(probabilities).stream().map(files::inSource).toList();
    List<String> outputs = Stream.concat(predicted.stream(), chances.stream()).toList();
    if (outputs.contains(truth)) {
      throw new BadInput(
          "column " + Words.quote(truth) + " cannot be both the label and the model's output.");
    }
    List<String> outcomes = Stream.concat(Stream.of(truth), predicted.stream()).toList();
    boolean isOpen = predicted.size() == 1 && chances.isEmpty() && rule == null;
    if (isOpen) {
      List<ColumnSpec> both = ColumnSpec.outcomes(truth, predicted.get(0));
      files.want(truth, both.get(0));
      files.want(predicted.get(0), both.get(1));
    } else if (rule == Rule.ERROR || !chances.isEmpty()) {
      outcomes.forEach(name -> files.want(name, ColumnSpec.classes(name, chances)));
    }
    Stream.concat(outcomes.stream(), chances.stream())
        .forEach(name -> files.want(name, ColumnSpec.numbers(name)));
    return new Choice(
        isOpen ? Loss.of(truth, predicted.get(0)) : stated(truth, predicted, chances), outputs);
  }

  private Loss stated(String truth, List<String> predicted, List<String> chances) {
    if (risk != null) {
      return Loss.given(truth);
    }
    if (!chances.isEmpty()) {
      Loss loss =
          rule == Rule.LOG
              ? Loss.log(truth, chances)
              : rule == Rule.SQUARED ? Loss.brier(truth, chances) : Loss.error(truth, chances);
      return prediction != null
          ? loss.withPrediction(predicted.get(0))
          : threshold != null ? loss.withThreshold(threshold) : loss;
    }
    String guess = predicted.get(0);
    Loss loss =
        rule == Rule.ERROR
            ? Loss.error(truth, guess)
            : rule == Rule.SQUARED ? Loss.squared(truth, guess) : Loss.absolute(truth, guess);
    return predicted.size() == 1 ? loss : loss.withScale(predicted.get(1));
  }

  /** Names the option that would help, where the cells were left to tell classes from amounts. */
  public void advise(Choice choice, Table source, List<String> categories, Terminal terminal) {
    Column labels = source.column(choice.label());
    if (rule != null || !probabilities.isEmpty() || !labels.holdsClasses()) {
      return;
    }
    String predicted = choice.outputs.get(0);
    if (!source.column(predicted).holdsClasses()) {
      throw new BadInput(
          "column %s holds classes, and %s holds other numbers. If those are probabilities, pass --probabilities in place of --prediction."
              .formatted(Words.quote(labels.name()), Words.quote(predicted)));
    }
    if (labels.kind() != Column.Kind.TEXTS
        && !categories.contains(predicted)
        && Arrays.stream(labels.borrow()).distinct().count() > 2) {
      terminal.note(
          "the labels and predictions are a few whole numbers, so they are taken as classes;"
              + " --loss abs takes them as amounts");
    }
  }
}
