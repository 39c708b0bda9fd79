package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.Json;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.Words;
import java.util.List;
import java.util.regex.Pattern;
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
      description = "Each row's mass is multiplied by between A and B.")
  private List<Double> bounds = List.of();

  @Option(names = "--gamma", paramLabel = "G[,G...]", description = "The same as --bounds 1/G,G.")
  private List<String> gammas = List.of();

  public boolean isGiven() {
    return kinds() > 0;
  }

  private int kinds() {
    return (radii.isEmpty() ? 0 : 1) + (bounds.isEmpty() ? 0 : 1) + (gammas.isEmpty() ? 0 : 1);
  }

  public DivergenceOptions measure() {
    return measure;
  }

  /** Returns a set for each radius or Γ, in the order given, or the one set of bounds. */
  public List<UncertaintySet> sets(Terminal terminal) {
    if (kinds() != 1 || (bounds.isEmpty() && sizes().isEmpty())) {
      throw new BadInput("give exactly one of --radius, --bounds and --gamma.");
    }
    sizeTexts().stream()
        .filter(DECIMAL_COMMA.asMatchPredicate())
        .forEach(
            text ->
                terminal.note(
                    "%s %s is taken as two %s; %s is written with a point"
                        .formatted(
                            sizeOption(),
                            text,
                            radii.isEmpty() ? "values" : "radii",
                            text.replace(',', '.'))));
    if (!radii.isEmpty()) {
      return sizes().stream().map(measure::ball).toList();
    }
    if (measure.isNamed()) {
      throw new BadInput("--divergence goes with --radius, not with --bounds or --gamma.");
    }
    if (!gammas.isEmpty()) {
      return sizes().stream()
          .map(gamma -> UncertaintySet.gamma(gamma).cappedAt(measure.cap()))
          .toList();
    }
    if (bounds.size() != 2) {
      throw new BadInput("--bounds takes two numbers, such as 0.5,2.");
    }
    return List.of(UncertaintySet.bounds(bounds.get(0), bounds.get(1)).cappedAt(measure.cap()));
  }

  /** Returns the radius or the Γ of each of the {@link #sets}, and nothing for bounds. */
  public List<Double> sizes() {
    try {
      return sizeTexts().stream().flatMap(COMMA::splitAsStream).map(Double::valueOf).toList();
    } catch (NumberFormatException e) {
      throw new BadInput(
          "%s is %s; it takes numbers, such as %s."
              .formatted(
                  sizeOption(),
                  Words.quote(String.join(",", sizeTexts())),
                  radii.isEmpty() ? "1.5,2" : "0.1,0.5"));
    }
  }

  private List<String> sizeTexts() {
    return radii.isEmpty() ? gammas : radii;
  }

  private String sizeOption() {
    return radii.isEmpty() ? "--gamma" : "--radius";
  }

  public UncertaintySet single(Terminal terminal) {
    if (sizes().size() > 1) {
      throw new BadInput(
          "this command takes one " + sizeOption() + ". Write decimals with a point.");
    }
    return sets(terminal).get(0);
  }

  /** Starts the JSON for a result on the k-th of the {@link #sets}, with any Γ that gave it. */
  public Json describe(UncertaintySet set, int k) {
    return describe(set).put("gamma", gammas.isEmpty() ? null : sizes().get(k));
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
