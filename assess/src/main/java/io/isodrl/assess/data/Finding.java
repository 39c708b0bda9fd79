package io.isodrl.assess.data;

import io.isodrl.table.shared.Words;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something in the data that a reader of the result should know.
 *
 * @param code what kind of thing it is
 * @param severity what it means for the answer
 * @param column the column that it is about, if that is one column
 * @param text one or two sentences, which name the columns concerned
 */
public record Finding(Code code, Severity severity, @Nullable String column, String text) {
  /** A smaller share of the target's rows changes no figure that a reader would act on. */
  public static final double NOTABLE_SHARE = 0.01;

  /** The kinds of finding. Programs match on their spellings, so those must stay. */
  public enum Code {
    CARRIED_MISS,
    CONSTANT_LOSS,
    EMPTY_LABELS,
    FEW_LABELS,
    FEW_ROWS,
    GUESSED_CLASS,
    LETTER_CASE,
    LITTLE_OVERLAP,
    MISSING_CELLS,
    NEW_CLASS,
    NO_OVERLAP,
    NO_THRESHOLD,
    NO_TIME,
    ONE_SIDED_COLUMN,
    ORDER_MISSES_SHIFT,
    OUT_OF_RANGE,
    OUTSIDE_ROWS,
    PARTLY_LABELLED,
    PROBABILITIES_TRUSTED,
    RATIO_CAPPED,
    RATIOS_DISAGREE,
    REFUTED,
    REPEATED_ROWS,
    REVERSED_PROBABILITIES,
    ROUNDING,
    SAMPLED,
    SET_ASIDE,
    TELLS_APART,
    UNSCALED_PROBABILITIES,
    UNSEEN_CATEGORIES,
    UNTYPICAL_LABELS,
    ZERO_PROBABILITY;

    /** Returns the code as programs see it, such as "few-rows". */
    public String spelling() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns a finding of this kind that is about no one column. */
    public Finding of(Severity severity, String text) {
      return new Finding(this, severity, null, text);
    }

    /** Returns a finding of this kind whose sentence opens with a column's name. */
    public Finding about(String column, Severity severity, String predicate) {
      return new Finding(this, severity, column, Words.quote(column) + " " + predicate);
    }
  }

  /** From what cannot move the answer, through what could, to what leaves it without support. */
  public enum Severity {
    NOTE,
    WARNING,
    UNSUPPORTED;

    public static Severity warningIf(boolean couldMoveTheAnswer) {
      return couldMoveTheAnswer ? WARNING : NOTE;
    }

    public static Severity unsupportedIf(boolean leavesNoSupport) {
      return leavesNoSupport ? UNSUPPORTED : WARNING;
    }
  }
}
