package io.isodrl.stress.search;

/** Says that no shift meets the facts, or that they lie too near the edge to tell. */
public final class NoShift extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoShift() {
    super("no shift meets the facts");
  }
}
