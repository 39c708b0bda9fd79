package io.isodrl.cli.command;

/** Says that --max-risk is not met. It is thrown once every output has been written. */
public final class GateClosed extends RuntimeException {
  private static final long serialVersionUID = 1;

  public GateClosed(String message) {
    super(message);
  }
}
