package io.isodrl.engine.kernel;

import java.util.Locale;

/** The variants of the C kernels, the fastest first. */
public enum InstructionSet {
  AVX512(0),
  AVX2(1),
  NEON(2),
  BASELINE(3);

  /** The number that kernels.h gives it. */
  final int code;

  InstructionSet(int code) {
    this.code = code;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
