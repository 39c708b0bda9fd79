package io.isodrl.stress;

/** Says why some rows give no range, though nothing is wrong with them. A group outlives it. */
final class NoAnswer extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  NoAnswer(String reason) {
    super(reason);
  }
}
