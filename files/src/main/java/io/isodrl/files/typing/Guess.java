package io.isodrl.files.typing;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The guess that a column's texts stand for numbers, dates or flags, or that 7.0 stands for 7. Both
 * tables share it, and so do all columns of classes.
 *
 * <p>Each batch has a {@link GuessCheck} before it is converted. If the guess would make two texts
 * equal, lose one or refuse one, it is dropped, and the cells are categories as they were written.
 * Until then each value had one text, so the rows that have passed can be given theirs.
 *
 * <p>Only a feature with many values is a measurement, whose cells may be equal or missing.
 */
final class Guess {
  static final int FEW_VALUES = 50;

  final boolean isOfClasses;

  /** Whether it is of classes or of groups, which are never a measurement. */
  final boolean isOfCodes;

  /** The first text of each number, in any of the columns and tables. */
  final Map<Double, String> anywhere = new HashMap<>();

  boolean hasFewValues;

  /** Whether later batches are checked too. */
  boolean isOpen = true;

  /** Why it was dropped, if it was. */
  @Nullable String fault;

  Guess(boolean isOfClasses, boolean isOfGroups, boolean hasFewValues) {
    this.isOfClasses = isOfClasses;
    this.hasFewValues = hasFewValues;
    isOfCodes = isOfClasses || isOfGroups;
  }
}
