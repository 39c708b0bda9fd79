package io.isodrl.assess.period;

import java.util.OptionalLong;

/** One period, and the target's rows that fall into it. Immutable. */
public final class Span {
  public final String name;

  /** Its first and last day, time or row number. */
  public final String from;

  public final String to;

  /** In the target's order. There are none in a gap. Not to be changed. */
  public final int[] rows;

  /** Whether the target starts or ends within it. */
  public final boolean isShort;

  /**
   * Its rows in the whole target, if it was cut by their number, which a sample could only
   * estimate.
   */
  public final OptionalLong count;

  Span(String name, String from, String to, int[] rows, boolean isShort, OptionalLong count) {
    this.count = count;
    this.name = name;
    this.from = from;
    this.to = to;
    this.rows = rows;
    this.isShort = isShort;
  }
}
