package io.isodrl.cli.command;

/** A fault in what the user gave. Its message is one line that says what to change. */
public final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }
}
