package io.isodrl.assess.shift;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.order.Overlap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks that there are enough rows, and that the source has enough of the target's kind. */
public final class Support {
  /** With fewer rows, only a very large shift can be told from none. */
  private static final int FEW_ROWS = 100;

  /** With fewer, a mean is far from normal. */
  public static final int TOO_FEW_ROWS = 30;

  /** So many source rows are few, unless they are more than a twentieth of the source. */
  private static final int HEAVIEST = 10;

  /** The shares of the target on those rows from which an answer is shaky, and is a guess. */
  private static final double MUCH = 0.2;

  private static final double MOST = 0.5;

  /** Repeats are worth a note once they leave no more than this share of a table's rows. */
  private static final double DISTINCT = 0.75;

  /** For each check of each column, so that a wide table still raises no false alarm. */
  private static final double RARE = 1e-4;

  private Support() {}

  /** Names {@code blamed} as the features that set the tables apart. */
  static List<Finding> check(Overlap overlap, int sources, int targets, List<String> blamed) {
    List<Finding> findings = new ArrayList<>();
    int few = few(sources);
    double outside = overlap.outsideShare();
    double resting = overlap.shareOnHeaviest(few);
    if (outside >= MOST) {
      findings.add(Code.NO_OVERLAP.of(Severity.UNSUPPORTED, outside, blamed));
    } else if (resting >= MUCH && sources >= TOO_FEW_ROWS) {
      findings.add(
          Code.LITTLE_OVERLAP.of(Code.unsupportedIf(resting >= MOST), resting, few, blamed));
    } else if (isNotable(outside, sources, targets)) {
      findings.add(Code.OUTSIDE_ROWS.of(Severity.WARNING, outside, blamed));
    }
    if (isNotable(overlap.cappedShare(), sources, targets)) {
      findings.add(Code.RATIO_CAPPED.of(Severity.NOTE, overlap.cappedShare()));
    }
    checkSize(true, false, sources).ifPresent(findings::add);
    checkSize(false, false, targets).ifPresent(findings::add);
    return findings;
  }

  /** Returns how many of a source's rows are few. */
  public static int few(int sources) {
    return Math.max(1, Math.min(HEAVIEST, sources / 20));
  }

  /**
   * Returns whether too many target rows lie beyond every source row. With no shift, each row from
   * the end is the target's with a chance of that table's share of the rows.
   */
  static boolean isTooManyBeyond(int beyond, int sources, int targets) {
    return beyond == targets || Math.pow(targets / ((double) sources + targets), beyond) < RARE;
  }

  private static boolean isNotable(double share, int sources, int targets) {
    return share >= Code.NOTABLE_SHARE
        && isTooManyBeyond((int) Math.round(share * targets), sources, targets);
  }

  /** Tells if a table's rows are largely repeats of so many draws, and if those are too few. */
  public static List<Finding> checkRepeats(boolean isSource, int rows, int draws) {
    if (draws > DISTINCT * rows) {
      return List.of();
    }
    Finding repeats = Code.REPEATED_ROWS.of(Severity.NOTE, isSource, rows, draws);
    return checkSize(isSource, true, draws)
        .map(few -> List.of(repeats, few))
        .orElse(List.of(repeats));
  }

  private static Optional<Finding> checkSize(boolean isSource, boolean areDistinct, int rows) {
    boolean areTooFew = rows < TOO_FEW_ROWS;
    return rows >= FEW_ROWS
        ? Optional.empty()
        : Optional.of(
            Code.FEW_ROWS.of(
                Code.unsupportedIf(areTooFew), isSource, areDistinct, rows, areTooFew, FEW_ROWS));
  }
}
