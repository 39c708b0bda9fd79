package io.isodrl.cli;

import io.isodrl.cli.assess.AssessCommand;
import io.isodrl.cli.assess.IntervalsCommand;
import io.isodrl.cli.assess.RatioCommand;
import io.isodrl.cli.bound.BackendsCommand;
import io.isodrl.cli.bound.BoundCommand;
import io.isodrl.cli.bound.CalibrateCommand;
import io.isodrl.cli.bound.CompareCommand;
import io.isodrl.cli.bound.ToleranceCommand;
import io.isodrl.cli.command.TerminalCommand;
import io.isodrl.cli.demo.DemoCommand;
import io.isodrl.cli.fit.PredictCommand;
import io.isodrl.cli.fit.ProjectCommand;
import io.isodrl.cli.sketch.MergeCommand;
import io.isodrl.cli.sketch.SketchCommand;
import io.isodrl.cli.stress.StressCommand;
import io.isodrl.support.terminal.Terminal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Every command, in groups by what a person wants to do. */
final class Commands {
  private record Group(String purpose, List<TerminalCommand> commands) {
    Group(String purpose, TerminalCommand... commands) {
      this(purpose, List.of(commands));
    }
  }

  private final List<Group> groups =
      List.of(
          new Group("See what it does", new DemoCommand()),
          new Group(
              "Stress-test a model under a shift that you state, from one table",
              new StressCommand(),
              new BoundCommand(),
              new ToleranceCommand(),
              new CalibrateCommand()),
          new Group(
              "Judge a model on new rows, from two tables",
              new AssessCommand(),
              new RatioCommand(),
              new IntervalsCommand()),
          new Group("Fit an isotonic regression", new ProjectCommand(), new PredictCommand()),
          new Group(
              "Sum up more rows than memory holds, for bound",
              new SketchCommand(),
              new MergeCommand()),
          new Group("Check the solvers", new CompareCommand(), new BackendsCommand()));

  /** Reading a command's annotations takes time, so the others are left out once one is named. */
  void addTo(CommandLine line, String named, Terminal terminal) {
    List<TerminalCommand> all = groups.stream().flatMap(group -> group.commands.stream()).toList();
    Optional<TerminalCommand> chosen =
        all.stream().filter(command -> nameOf(command).equals(named)).findFirst();
    for (TerminalCommand command : chosen.map(List::of).orElse(all)) {
      line.addSubcommand(command.attachTo(terminal));
    }
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, this::list);
  }

  private String list(Help help) {
    if (help.subcommands().isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (Group group : groups) {
      Map<String, String> rows = new LinkedHashMap<>();
      for (TerminalCommand command : group.commands) {
        rows.put("%-9s".formatted(nameOf(command)), about(command).description()[0]);
      }
      text.append("%n%s:%n".formatted(group.purpose)).append(help.createTextTable(rows));
    }
    return text + "%nisodrl COMMAND --help lists a command's options.%n".formatted();
  }

  private static String nameOf(TerminalCommand command) {
    return about(command).name();
  }

  private static Command about(TerminalCommand command) {
    return command.getClass().getAnnotation(Command.class);
  }
}
