package io.isodrl.cli;

import static java.util.Objects.requireNonNull;

import io.isodrl.cli.terminal.Terminal;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** What every command has: a terminal. */
abstract class TerminalCommand implements Runnable {
  private @Nullable Terminal terminal;

  final TerminalCommand attachTo(Terminal terminal) {
    this.terminal = terminal;
    return this;
  }

  final Terminal terminal() {
    return requireNonNull(terminal);
  }

  final PrintWriter out() {
    return terminal().out();
  }
}
