package io.isodrl.example;

import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import java.util.SplittableRandom;

/**
 * A service that bounds its model's loss over its last 50,000 requests, or those of the last minute
 * if they are fewer, after each one. It allocates nothing once it is warm.
 */
public final class WindowService {
  private static final int CAPACITY = 50_000;
  private static final long MAX_AGE_MILLIS = 60_000;

  /** What if the harder half of the requests came twice as often, and the rest not at all? */
  private final UncertaintySet set = UncertaintySet.cvar(0.5);

  private final Window window = Solvers.fastest().newWindow(CAPACITY);

  /** When the window's requests came, in a ring. */
  private final long[] times = new long[CAPACITY];

  private long requests;

  /** Takes a request, and returns the bound. A window is for one thread at a time. */
  public synchronized double onRequest(long millis, double loss, double difficulty) {
    window.add(loss, difficulty); // the oldest row leaves if the window is full
    times[(int) (requests++ % CAPACITY)] = millis;
    window.removeOldest(countOlderThan(millis - MAX_AGE_MILLIS));
    return window.worstCaseRisk(set);
  }

  private int countOlderThan(long millis) {
    long oldest = requests - window.size();
    int count = 0;
    while (times[(int) ((oldest + count) % CAPACITY)] < millis) {
      count++;
    }
    return count;
  }

  /** For two minutes a request fails as often as it is difficult, and then half as often. */
  public static void main(String[] arguments) {
    WindowService service = new WindowService();
    SplittableRandom random = new SplittableRandom(1);
    for (long millis = 4; millis <= 240_000; millis += 4) {
      double difficulty = random.nextDouble();
      double chance = millis <= 120_000 ? difficulty : difficulty / 2;
      double bound = service.onRequest(millis, random.nextDouble() < chance ? 1 : 0, difficulty);
      if (millis % 120_000 == 0) {
        System.out.printf("%.4f%n", bound);
      }
    }
  }
}
