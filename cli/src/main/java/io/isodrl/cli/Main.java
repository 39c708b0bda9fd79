package io.isodrl.cli;

import io.isodrl.cli.command.GateClosed;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.support.terminal.Terminal;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.ParameterException;

/** The entry point: chooses a command, and turns its failure into one line and an exit code. */
@Command(
    name = "isodrl",
    description = "Bounds a model's average loss under a distribution shift.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = Main.Version.class)
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int TOO_RISKY = 3;

  private Main() {}

  public static void main(String[] given) {
    String line = given.length == 0 ? System.getenv(WindowsArguments.VARIABLE) : null;
    String[] arguments = line == null ? given : WindowsArguments.split(line);
    // No option has a closure, a time or an SQL type, and picocli takes a while to look for them.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // Finding the backends opens every jar, which another core can do while the options are parsed.
    ForkJoinPool.commonPool().execute(Solvers::backends);
    boolean rehearses = List.of(arguments).equals(List.of("--rehearse"));
    System.exit(rehearses ? ClassArchiveRun.run() : run(Terminal.system(), arguments));
  }

  /** Runs a command and returns its exit code. */
  public static int run(Terminal terminal, String... arguments) {
    CommandLine line = new CommandLine(new Main());
    new Commands().addTo(line, arguments.length == 0 ? "" : arguments[0], terminal);
    if (List.of(arguments).equals(List.of("--completion"))) {
      terminal.out().print(AutoComplete.bash("isodrl", line));
      return terminal.out().checkError() ? FAILED : 0;
    }
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .setColorScheme(
            Help.defaultColorScheme(terminal.readByEye() ? Help.Ansi.AUTO : Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler((fault, given) -> misuse(terminal, fault));
    line.setExecutionExceptionHandler((fault, command, parsed) -> report(terminal, fault));
    int code;
    try {
      code =
          line.execute(
              arguments.length == 0 ? new String[] {"--help"} : Spellings.usual(arguments));
    } catch (OutOfMemoryError full) {
      terminal.note(
          "the heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB is too small. Set ISODRL_JAVA_OPTS=-Xmx16g, say, or use fewer rows or"
              + " columns"
              + (List.of(arguments).contains("assess") ? ", as with --sample 500000." : "."));
      return BAD_INPUT;
    }
    if (terminal.out().checkError()) {
      terminal.note("cannot write to standard output");
      return FAILED;
    }
    return code;
  }

  private static int misuse(Terminal terminal, ParameterException fault) {
    String command = fault.getCommandLine().getCommandSpec().qualifiedName();
    terminal.note(fault.getMessage() + ". See " + command + " --help.");
    return BAD_INPUT;
  }

  private static int report(Terminal terminal, Exception fault) {
    if (fault instanceof GateClosed) {
      terminal.note(String.valueOf(fault.getMessage()));
      return terminal.out().checkError() ? FAILED : TOO_RISKY;
    }
    boolean expected =
        fault instanceof IllegalArgumentException
            || fault instanceof SolverException
            || fault instanceof UncheckedIOException;
    terminal.note(expected ? String.valueOf(fault.getMessage()) : fault.toString());
    return fault instanceof IllegalArgumentException ? BAD_INPUT : FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"isodrl " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
