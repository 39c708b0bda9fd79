package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.Json;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.Words;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The size of the shift, as the user states it. */
public final class SetOptions {
  private static final Pattern COMMA = Pattern.compile(",");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,\\d+");

  @Option(
      names = "--radius",
      paramLabel = "R[,R...]",
      description = "The largest divergence of the shift.")
  private List<String> radii = List.of();

  @Mixin private final DivergenceOptions measure = new DivergenceOptions();

  @Option(
      names = "--bounds",
      split = ",",
      paramLabel = "A,B",
      hideParamSyntax = true,
      description = "Each row's weight is multiplied by between A and B.")
  private List<Double> bounds = List.of();

  @Option(names = "--gamma", paramLabel = "G", description = "The same as --bounds 1/G,G.")
  private @Nullable Double gamma;

  public boolean isGiven() {
    return kinds() > 0;
  }

  private int kinds() {
    return (radii.isEmpty() ? 0 : 1) + (bounds.isEmpty() ? 0 : 1) + (gamma == null ? 0 : 1);
  }

  public DivergenceOptions measure() {
    return measure;
  }

  public List<UncertaintySet> sets(Terminal terminal) {
    if (kinds() != 1 || (!radii.isEmpty() && radii().isEmpty())) {
      throw new BadInput("give exactly one of --radius, --bounds and --gamma.");
    }
    if (!radii.isEmpty()) {
      radii.stream()
          .filter(DECIMAL_COMMA.asMatchPredicate())
          .forEach(
              text ->
                  terminal.note(
                      "--radius %s is taken as two radii; %s is written with a point"
                          .formatted(text, text.replace(',', '.'))));
      return radii().stream().map(measure::ball).toList();
    }
    if (measure.isNamed()) {
      throw new BadInput("--divergence goes with --radius, not with --bounds or --gamma.");
    }
    if (gamma == null && bounds.size() != 2) {
      throw new BadInput("--bounds takes two numbers, such as 0.5,2.");
    }
    UncertaintySet set =
        gamma != null
            ? UncertaintySet.gamma(gamma)
            : UncertaintySet.bounds(bounds.get(0), bounds.get(1));
    return List.of(set.cappedAt(measure.cap()));
  }

  private List<Double> radii() {
    try {
      return radii.stream().flatMap(COMMA::splitAsStream).map(Double::valueOf).toList();
    } catch (NumberFormatException e) {
      throw new BadInput(
          "--radius is "
              + Words.quote(String.join(",", radii))
              + "; it takes numbers, such as 0.1,0.5.");
    }
  }

  public UncertaintySet single(Terminal terminal) {
    if (radii().size() > 1) {
      throw new BadInput("this command takes one --radius. Write decimals with a point.");
    }
    return sets(terminal).get(0);
  }

  /** Starts the JSON for a result on a set. Bounds have no radius, so theirs is null. */
  public static Json describe(UncertaintySet set) {
    return describe(new Json(), set);
  }

  /** As the other, after the fields that an object has. */
  public static Json describe(Json json, UncertaintySet set) {
    return json.put("set", set.toString())
        .put("radius", set instanceof UncertaintySet.Ball ball ? ball.radius() : null);
  }
}
