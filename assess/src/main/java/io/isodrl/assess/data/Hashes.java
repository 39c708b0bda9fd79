package io.isodrl.assess.data;

/** Hashes of cells and rows, wide enough that unequal rows do not collide in practice. */
public final class Hashes {
  private Hashes() {}

  /** Returns the hash of a sequence that goes on with {@code next}, by SplitMix64's mixer. */
  public static long extend(long hash, long next) {
    long mixed = hash * 0x9e3779b97f4a7c15L + mix(next);
    return mix(mixed + 1);
  }

  public static long extend(long hash, double next) {
    return extend(hash, Double.doubleToLongBits(next + 0.0));
  }

  static long of(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = extend(hash, (long) text.charAt(i));
    }
    return hash;
  }

  private static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
