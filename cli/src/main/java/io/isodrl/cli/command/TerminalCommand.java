package io.isodrl.cli.command;

import static java.util.Objects.requireNonNull;

import io.isodrl.support.terminal.Terminal;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** What every command has: a terminal. */
public abstract class TerminalCommand implements Runnable {
  private @Nullable Terminal terminal;

  public final TerminalCommand attachTo(Terminal terminal) {
    this.terminal = terminal;
    return this;
  }

  public final Terminal terminal() {
    return requireNonNull(terminal);
  }

  public final PrintWriter out() {
    return terminal().out();
  }
}
