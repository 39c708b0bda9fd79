package io.isodrl.stress;

import static java.util.Objects.requireNonNull;

import io.isodrl.text.Words;

/**
 * A column along which a shift goes.
 *
 * @param column its name
 * @param direction which of its rows gain
 * @since 0.4.0
 */
public record Axis(String column, Direction direction) {
  /** Which rows a shift favours. */
  public enum Direction {
    /** Those with higher values, later dates or higher ranks. */
    UP,
    /** Those with lower ones. */
    DOWN,
    /** Any: the column holds categories, whose shares change freely. */
    CATEGORIES
  }

  /** Refuses null. */
  public Axis {
    requireNonNull(column, "column");
    requireNonNull(direction, "direction");
  }

  /** Returns it in words, such as: higher "age". */
  @Override
  public String toString() {
    return switch (direction) {
          case UP -> "higher ";
          case DOWN -> "lower ";
          case CATEGORIES -> "any mix of ";
        }
        + Words.quote(column);
  }
}
