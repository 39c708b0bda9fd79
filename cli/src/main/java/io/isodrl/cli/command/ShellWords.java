package io.isodrl.cli.command;

import static java.util.stream.Collectors.joining;

import io.isodrl.support.terminal.Terminal;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Spells advice so that it can be pasted into a shell, whatever a file or a column is called. */
public final class ShellWords {
  private static final String PLAIN = Terminal.IS_WINDOWS ? "[\\w./,:~\\\\-]+" : "[\\w./,:-]+";

  private ShellWords() {}

  public static String option(String name, String value) {
    String shown = value.replaceAll("\\p{Cc}", " ");
    String word = shown.matches(PLAIN) ? shown : quoted(shown, Terminal.IS_WINDOWS);
    return name + (shown.matches("-.+") ? "=" : " ") + word;
  }

  /**
   * Quotes a word for a POSIX shell, or for the command prompt of Windows, which expands a percent
   * sign even within quotes.
   */
  public static String quoted(String word, boolean forWindows) {
    return forWindows
        ? Stream.of(word.split("%", -1))
            .map(part -> '"' + part.replaceAll("\\\\+(?=\"|$)", "$0$0").replace("\"", "\"\"") + '"')
            .collect(joining("^%"))
        : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns the command that was given, less some of its options. */
  public static String command(ParseResult given, Set<String> leftOut) {
    return given.matchedOptions().stream()
        .distinct()
        .filter(option -> !leftOut.contains(option.longestName()))
        .flatMap(ShellWords::spell)
        .collect(joining(" ", given.commandSpec().qualifiedName() + " ", ""));
  }

  private static Stream<String> spell(OptionSpec option) {
    return option.arity().max() == 0
        ? Stream.of(option.longestName())
        : option.originalStringValues().stream().map(value -> option(option.longestName(), value));
  }
}
