package io.isodrl.assess.period;

import java.util.OptionalLong;

/**
 * One period, and the target's rows that fall into it.
 *
 * @param from its first day, time or row number, and {@code to} its last
 * @param rows in the target's order. There are none in a gap.
 * @param isShort whether the target starts or ends within it
 * @param count its rows in the whole target if it was cut by that, which a sample only estimates
 */
public record Span(
    String name, String from, String to, int[] rows, boolean isShort, OptionalLong count) {
  public boolean hasRows() {
    return rows.length > 0;
  }
}
