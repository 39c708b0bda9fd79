package io.isodrl.bench;

import io.isodrl.bench.assess.AssessCommand;
import io.isodrl.bench.assess.TrainCommand;
import io.isodrl.bench.experiment.ExperimentsCommand;
import io.isodrl.bench.fuzz.FuzzCommand;
import io.isodrl.bench.speed.FilesCommand;
import io.isodrl.bench.speed.FirstCallCommand;
import io.isodrl.bench.speed.HostCommand;
import io.isodrl.bench.speed.ScaleCommand;
import io.isodrl.bench.speed.ShapesCommand;
import io.isodrl.bench.speed.SoakCommand;
import io.isodrl.bench.speed.SparkCommand;
import io.isodrl.bench.speed.SpeedCommand;
import io.isodrl.bench.statistics.CoverageCommand;
import io.isodrl.bench.statistics.OverfitCommand;
import io.isodrl.bench.statistics.StressCoverageCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code bin/bench}. */
@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      SpeedCommand.class,
      FirstCallCommand.class,
      ScaleCommand.class,
      ShapesCommand.class,
      CoverageCommand.class,
      StressCoverageCommand.class,
      OverfitCommand.class,
      SoakCommand.class,
      HostCommand.class,
      FilesCommand.class,
      AssessCommand.class,
      TrainCommand.class,
      SparkCommand.class,
      ExperimentsCommand.class,
      FuzzCommand.class
    })
public final class Bench {
  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }
}
