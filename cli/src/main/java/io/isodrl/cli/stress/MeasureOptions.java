package io.isodrl.cli.stress;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.LossOptions;
import io.isodrl.stress.Measure;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The figures that are stressed. */
final class MeasureOptions {
  @Mixin final LossOptions losses = new LossOptions();

  @Option(
      names = "--minus",
      paramLabel = "COL",
      description = "Take this from --risk, as a champion's loss from a challenger's.")
  private @Nullable String minus;

  @Option(
      names = "--per",
      paramLabel = "COL",
      description = "Divide the total of --risk by this one's, as claims by premiums.")
  private @Nullable String per;

  @Option(
      names = "--measure",
      split = ",",
      paramLabel = "M",
      description =
          "mean (the default), a quantile such as p99, or an expected shortfall such as es97.5;"
              + " with labels also rmse, precision, recall or f1.")
  private List<String> names = List.of("mean");

  /** Checks what can be checked before a file is read. */
  void check() {
    losses.check(null, false, false);
    if (columns().size() > (losses.risk().isPresent() ? 1 : 0)) {
      throw new BadInput("give at most one of --minus and --per, with --risk.");
    }
    if (per != null && !names.stream().allMatch(name -> name.strip().equalsIgnoreCase("mean"))) {
      throw new BadInput("--per gives a ratio of totals, whose only measure is mean.");
    }
  }

  /** Returns the column that goes with the losses, if any. */
  List<String> columns() {
    return Stream.of(minus, per).flatMap(Stream::ofNullable).toList();
  }

  /** Takes the loss, and the name that each column goes by. */
  List<Measure> measures(LossOptions.Choice choice, UnaryOperator<String> nameOf) {
    return names.stream().map(name -> measure(name, choice, nameOf)).toList();
  }

  private Measure measure(String name, LossOptions.Choice choice, UnaryOperator<String> nameOf) {
    if (losses.risk().isEmpty()) {
      return Measure.of(name, choice.loss());
    }
    if (per != null) {
      return Measure.ratio(choice.label(), nameOf.apply(per));
    }
    return minus == null
        ? Measure.of(name, choice.label())
        : Measure.ofDifference(name, choice.label(), nameOf.apply(minus));
  }
}
