package io.isodrl.files.cell;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The result of reading one cell. It is reused, so that a plain number allocates nothing. */
final class ParsedCell {
  CellForm form = CellForm.MISSING;
  double value;

  /** The cell's value less its double, or NaN if it is so short that the double gives it back. */
  double rest;

  /** Whether the cell has digits that its double would not print. */
  boolean isFiner;

  /** The cell itself, if even two doubles cannot hold it. */
  @Nullable BigDecimal exact;

  /** For a time, the seconds ahead of UTC that it was written with, or NaN for none. */
  float offset;

  void set(CellForm form, double value) {
    this.form = form;
    setNumber(value, Double.NaN, false);
  }

  void setNumber(double value, double rest, boolean isFiner) {
    this.value = value;
    this.rest = rest;
    this.isFiner = isFiner;
    exact = null;
  }
}
