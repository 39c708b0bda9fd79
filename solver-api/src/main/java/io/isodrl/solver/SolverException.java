package io.isodrl.solver;

/** A backend could not load, was over its limits, or could not reach its tolerance. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message gives the reason. */
  public SolverException(String message) {
    super(message);
  }

  /** Creates an exception whose message gives the reason, with the failure behind it. */
  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
