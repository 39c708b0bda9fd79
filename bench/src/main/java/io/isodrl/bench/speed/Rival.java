package io.isodrl.bench.speed;

import java.io.IOException;

/** One of two sides that {@link TurnTaking take turns}. */
interface Rival {
  /** A round repeats a call for so long. */
  long ROUND_NANOS = 30_000_000;

  /** Runs a round, and returns the nanoseconds of one call. */
  double round() throws IOException;

  /** Runs a round if later ones gain from it. */
  void warm() throws IOException;

  /** Checks the answer, and frees what is held. */
  void finish() throws IOException;
}
