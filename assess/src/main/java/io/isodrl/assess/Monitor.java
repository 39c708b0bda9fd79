package io.isodrl.assess;

import io.isodrl.table.Table;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * A source that has been learned once, for any number of targets. It comes from {@link
 * Assessor#prepare}, and has that assessor's settings. It is safe to share between threads, and no
 * call changes what another returns.
 *
 * <p>What is learned depends on which columns serve. It is prepared for targets that have all the
 * source's features, of which any id or date is set aside. The first target with other columns
 * takes as long as preparing did; {@link Assessor#withFeatures} rules that out. The monitor
 * remembers the last two such sets of columns, and nothing else of any target.
 */
public final class Monitor {
  private final Source source;

  Monitor(Source source) {
    this.source = source;
  }

  /**
   * Returns the same bits as {@link Assessor#assess(Table, Table, Loss, Table...)} does.
   *
   * @throws IllegalArgumentException as that does, for a fault in the target or the labels
   * @throws CancellationException if this thread is interrupted
   */
  public Assessment assess(Table target, Table... labels) {
    return AssessCall.run(source, Target.of(source, target, List.of(labels)));
  }

  /** As {@link #assess(Table, Table...)}. */
  public Assessment assess(Dataset target) {
    return assess(target.table());
  }

  @Override
  public String toString() {
    return "Monitor[" + source.task.loss() + ", " + source.table + "]";
  }
}
