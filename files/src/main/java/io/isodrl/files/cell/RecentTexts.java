package io.isodrl.files.cell;

import org.jspecify.annotations.Nullable;

/**
 * Reads a column's cells that are no plain numbers, and remembers the latest. Categories and days
 * recur, and each would otherwise be tried against every pattern again. Not shared.
 */
final class RecentTexts {
  private static final int SLOTS = 1024;

  /** Longer texts are notes, which seldom recur and would take much memory. */
  private static final int MAX_LENGTH = 40;

  private record Reading(
      String text, CellForm form, double value, double rest, boolean isFiner, float offset) {}

  private final @Nullable Reading[] slots = new Reading[SLOTS];

  void read(String text, ParsedCell result) {
    int slot = text.length() > MAX_LENGTH ? -1 : text.hashCode() & (SLOTS - 1);
    Reading known = slot < 0 ? null : slots[slot];
    if (known != null && known.text.equals(text)) {
      result.form = known.form;
      result.offset = known.offset;
      result.setNumber(known.value, known.rest, known.isFiner);
      return;
    }
    CellText.read(text, result);
    if (slot >= 0 && result.exact == null) {
      slots[slot] =
          new Reading(text, result.form, result.value, result.rest, result.isFiner, result.offset);
    }
  }
}
