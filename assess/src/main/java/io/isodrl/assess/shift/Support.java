package io.isodrl.assess.shift;

import static io.isodrl.table.shared.Words.percent;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
import io.isodrl.assess.order.Overlap;
import io.isodrl.table.shared.Words;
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

  private Support() {}

  /** Names {@code blamed} as the features that set the tables apart. */
  static List<Finding> check(Overlap overlap, int sources, int targets, List<String> blamed) {
    List<Finding> findings = new ArrayList<>();
    String cause =
        blamed.isEmpty() ? "" : " The tables differ most in " + Words.quoteAll(blamed) + ".";
    int few = Math.max(1, Math.min(HEAVIEST, sources / 20));
    double outside = overlap.outsideShare();
    double resting = overlap.shareOnHeaviest(few);
    if (outside >= MOST) {
      findings.add(
          Code.NO_OVERLAP.of(
              Severity.UNSUPPORTED,
              "The tables do not overlap: %s of the target's rows are unlike every source row, so nothing is known of them.%s"
                  .formatted(percent(outside), cause)));
    } else if (resting >= MUCH && sources >= TOO_FEW_ROWS) {
      findings.add(
          Code.LITTLE_OVERLAP.of(
              Severity.unsupportedIf(resting >= MOST),
              "The tables overlap little: %s of the target's rows rest on %s or on none, so the answer is an extrapolation.%s"
                  .formatted(percent(resting), Words.count(few, "source row"), cause)));
    } else if (isNotable(outside, sources, targets)) {
      findings.add(
          Code.OUTSIDE_ROWS.of(
              Severity.WARNING,
              "%s of the target's rows are unlike every source row.%s"
                  .formatted(percent(outside), cause)));
    }
    if (isNotable(overlap.cappedShare(), sources, targets)) {
      findings.add(
          Code.RATIO_CAPPED.of(
              Severity.NOTE,
              "The cap of 100 on the density ratio binds for %s of the target's rows, so the true radius may be larger."
                  .formatted(percent(overlap.cappedShare()))));
    }
    checkSize("source", "rows", sources).ifPresent(findings::add);
    checkSize("target", "rows", targets).ifPresent(findings::add);
    return findings;
  }

  private static boolean isNotable(double share, int sources, int targets) {
    return share >= Finding.NOTABLE_SHARE
        && Chance.isTooManyBeyond((int) Math.round(share * targets), sources, targets);
  }

  /** Tells if a table has too few of something, such as rows. */
  public static Optional<Finding> checkSize(String table, String things, int count) {
    return count >= FEW_ROWS
        ? Optional.empty()
        : Optional.of(
            Code.FEW_ROWS.of(
                Severity.unsupportedIf(count < TOO_FEW_ROWS),
                "The %s has too few %s, %d, for %s. %d or more are needed."
                    .formatted(
                        table,
                        things,
                        count,
                        count < TOO_FEW_ROWS
                            ? "a shift to be learned"
                            : "any but a large shift to be seen",
                        FEW_ROWS)));
  }
}
