package io.isodrl.assess;

import io.isodrl.arrays.Float32;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Columns;
import io.isodrl.assess.data.EvenSample;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Task;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A source table that has been checked, and its {@link Baseline} for each of a few sets of columns.
 * A baseline follows from its columns alone, so which ones are held changes no result. Safe to
 * share.
 */
final class Source {
  /** The first that was learned, and the latest two others. */
  private static final int MAX_BASELINES = 3;

  final Settings settings;
  final Task task;
  final Table table;

  /** The number of rows that the table stands for, which is more than its own if it is a sample. */
  final long rowsInAll;

  private final Lock learning = new ReentrantLock();
  private final List<Baseline> baselines = new CopyOnWriteArrayList<>();

  private Source(Settings settings, Task task, Table table, long rowsInAll) {
    this.settings = settings;
    this.task = task;
    this.table = table;
    this.rowsInAll = rowsInAll;
  }

  static Source of(Settings settings, Table given, Loss loss) {
    Table typed = typed(given, settings);
    int[] even = EvenSample.of(typed, settings.seed).rows();
    Table kept = even.length == typed.size() ? typed : typed.select(even);
    Source source = new Source(settings, loss.on(typed), kept, given.sampledFrom());
    source.losses(typed);
    return source;
  }

  /**
   * Returns either table with its stated categories as texts, if it has rows and any stated order.
   */
  static Table typed(Table given, Settings settings) {
    if (given.size() == 0) {
      throw new IllegalArgumentException(given.name() + ": there are no rows");
    }
    Table changed = given;
    for (String name : settings.categories) {
      if (given.has(name) && given.column(name).kind() != Column.Kind.TEXTS) {
        changed = changed.with(Columns.asTexts(given.column(name)));
      }
    }
    Table typed = changed;
    settings.axes.forEach(axis -> axis.values(typed));
    return typed;
  }

  /** This is done before the rows are shuffled, so that the first bad row is the one named. */
  double[] losses(Table rows) {
    Outcomes outcomes = task.read(rows);
    double[] losses = Vectors.of(rows.size(), outcomes::risk);
    for (int row = 0; row < losses.length; row++) {
      double risk = losses[row];
      if (Double.isInfinite(risk)) {
        throw Refusals.ofValue(
            rows, task.label(), row, "gives a loss that is too large for double precision");
      }
      if (!Double.isNaN(risk) && !Float32.isWithin(risk, settings.low, settings.high)) {
        String loss = Words.figureBeside(risk, risk < settings.low ? settings.low : settings.high);
        String range = Words.figure(settings.low) + " to " + Words.figure(settings.high);
        String problem = "gives a loss of " + loss + ", which is outside the stated range of ";
        throw Refusals.ofValue(rows, task.label(), row, problem + range);
      }
    }
    return losses;
  }

  /**
   * Returns what is learned from some columns. Threads that need the same wait for one to learn it.
   */
  Baseline baseline(List<String> inputs, Phase phase) {
    return known(inputs).orElseGet(() -> learn(inputs, phase));
  }

  private Optional<Baseline> known(List<String> inputs) {
    return baselines.stream()
        .filter(baseline -> baseline.sorted().names().equals(inputs))
        .findFirst();
  }

  private Baseline learn(List<String> inputs, Phase phase) {
    try {
      learning.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the calculation was interrupted");
    }
    try {
      return known(inputs).orElseGet(() -> keep(Baseline.learn(this, inputs, phase)));
    } finally {
      learning.unlock();
    }
  }

  private Baseline keep(Baseline learned) {
    if (baselines.size() == MAX_BASELINES) {
      baselines.remove(1);
    }
    baselines.add(learned);
    return learned;
  }
}
