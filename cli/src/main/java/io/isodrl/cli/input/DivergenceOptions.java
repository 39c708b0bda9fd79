package io.isodrl.cli.input;

import static java.util.stream.Collectors.joining;

import io.isodrl.cli.command.BadInput;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a shift is measured and capped. */
public final class DivergenceOptions {
  private static final String CRESSIE_READ = "cressie-read";

  @Option(
      names = "--divergence",
      paramLabel = "NAME",
      description = "kl (the default), chi2, reverse-kl, hellinger, tv or cressie-read.")
  private @Nullable String name;

  @Option(names = "--power", paramLabel = "K", description = "The power of cressie-read.")
  private @Nullable Double power;

  @Option(
      names = "--cap",
      paramLabel = "C",
      description = "The most that a row's mass may be multiplied by; the default is no cap.")
  private @Nullable Double cap;

  public boolean isNamed() {
    return name != null || power != null;
  }

  public double cap() {
    return capOr(Double.POSITIVE_INFINITY);
  }

  public Optional<Double> statedCap() {
    return Optional.ofNullable(cap);
  }

  public double capOr(double usual) {
    return cap == null ? usual : cap;
  }

  public Divergence divergence() {
    String wanted = name == null ? "kl" : name.toLowerCase(Locale.ROOT);
    if (wanted.equals(CRESSIE_READ) != (power != null)) {
      throw new BadInput("--divergence cressie-read and --power go together.");
    }
    if (power != null) {
      return Divergence.cressieRead(power);
    }
    List<Divergence> known =
        List.of(
            Divergence.kl(),
            Divergence.chiSquared(),
            Divergence.reverseKl(),
            Divergence.hellinger(),
            Divergence.totalVariation());
    return known.stream()
        .filter(divergence -> divergence.name().equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "--divergence is "
                        + Words.quote(wanted)
                        + "; choose "
                        + known.stream().map(Divergence::name).collect(joining(", "))
                        + " or "
                        + CRESSIE_READ
                        + "."));
  }

  public UncertaintySet ball(double radius) {
    return UncertaintySet.ball(divergence(), radius).cappedAt(cap());
  }
}
