package io.isodrl.support.terminal;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that is drawn only on a terminal, and wiped when it is closed. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;

  private final PrintWriter err;
  private final long shownFrom;
  private final @Nullable ProgressBar bar;

  /** Starts a bar of {@code total} steps, or of an unknown number if that is negative. */
  public Progress(Terminal terminal, String task, long total) {
    this(terminal, task, total, 0);
  }

  /** As the other, for a bar that is not drawn until some milliseconds have passed. */
  public Progress(Terminal terminal, String task, long total, long delay) {
    err = terminal.err();
    shownFrom = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(delay);
    bar =
        !terminal.interactive()
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
  }

  public void advance(long steps) {
    if (bar != null) {
      bar.stepBy(steps);
    }
  }

  /** Moves the bar to a share of its steps. */
  public void reach(double share) {
    if (bar != null) {
      bar.stepTo(Math.round(share * bar.getMax()));
    }
  }

  private void draw(String line) {
    if (System.nanoTime() - shownFrom >= 0) {
      err.print("\r" + line + "\r");
      err.flush();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH));
    }
  }
}
