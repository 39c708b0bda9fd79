package io.isodrl.engine.partial.graph;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.partial.Split;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best upper set of a thin graph, by folding its nodes into their neighbours. O(m) for m nodes,
 * where a flow would push each gain along a long path.
 *
 * <p><b>Definitions.</b> A node is <em>up</em> if it is in the set. A link between a node and a
 * later one stands for their edge, if they have one, and for all the nodes that were folded into
 * it. Those go up or stay down as is best for the link's two ends, so the link is known by five
 * gains: what it adds when one end goes up, while the other is down or is up, and when both go up
 * together. An edge makes one of them −∞ and one +∞.
 *
 * <p><b>Folding</b> a node v asks what it adds when a neighbour goes up. Either v is down
 * throughout, or up throughout, or it goes up with the neighbour. The answer is the middle one of
 * those three sums. With one neighbour it joins that one's gain, and with two it joins the link
 * between them. The nodes that are left go to the flow. <b>Unfolding</b> then goes backwards, and
 * puts a node up if that gains, given where its neighbours are.
 *
 * <p><b>Rounding.</b> Four of the five gains would give the fifth, but only by a subtraction. As it
 * is, each is a plain sum over the nodes that move, so no heavy node washes out a light one that
 * moves without it. The infinities keep the answer an upper set.
 */
final class ThinSplit implements Split {
  private static final int NONE = Folding.NONE;
  private static final double FORCED = Double.POSITIVE_INFINITY;

  // The gains of a link: for its own node or its later end, beside one that is down or up.
  private static final int OWN_BESIDE_DOWN = 0;
  private static final int OWN_BESIDE_UP = 1;
  private static final int END_BESIDE_DOWN = 2;
  private static final int END_BESIDE_UP = 3;
  private static final int BOTH = 4;
  private static final int GAINS = 5;

  /** The gains of a link that nothing has been folded into, for each of its kinds in order. */
  private static final double[] BARE =
      Stream.of(
              new double[] {0, FORCED, -FORCED, 0, 0},
              new double[] {0, 0, 0, 0, 0},
              new double[] {-FORCED, 0, 0, FORCED, 0})
          .flatMapToDouble(Arrays::stream)
          .toArray();

  private final int foldedCount;
  private final @Nullable GraphSplit core;

  // The forks share these, and each writes only within its part.
  private final PartLinks links;

  /** By link: where its gains start. */
  private final int[] gainsAt;

  /** The bare gains, and then those of the links that have gains of their own. */
  private double[] linkGains = BARE;

  private int used;

  /** Takes the split for the nodes that stay, if there are any. */
  ThinSplit(Folding folding, @Nullable GraphSplit core) {
    this(
        folding.count,
        core,
        new PartLinks(folding),
        new int[folding.width * folding.numberOf.length]);
  }

  private ThinSplit(int foldedCount, @Nullable GraphSplit core, PartLinks links, int[] gainsAt) {
    this.foldedCount = foldedCount;
    this.core = core;
    this.links = links;
    this.gainsAt = gainsAt;
  }

  @Override
  public Split fork() {
    return new ThinSplit(foldedCount, core == null ? null : core.fork(), links, gainsAt);
  }

  @Override
  public void divide(int from, int middle, int to, int[] sources) {
    links.divide(from, middle, to, sources);
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    int coreFrom = to;
    while (coreFrom > from && nodes[coreFrom - 1] >= foldedCount) {
      coreFrom--;
    }
    resetLinks(from, coreFrom);
    fold(gains, from, coreFrom);
    if (coreFrom < to && !requireNonNull(core).find(nodes, gains, coreFrom, to, upper)) {
      return false;
    }
    unfold(gains, from, coreFrom, upper);
    return true;
  }

  /** A node with two links gives at most one other link gains of its own. */
  private void resetLinks(int from, int to) {
    int room = Math.multiplyExact(GAINS, (links.width - 1) * (to - from)) + BARE.length;
    linkGains = linkGains.length < room ? Arrays.copyOf(BARE, room) : linkGains;
    used = BARE.length;
    for (int link = links.width * from; link < links.width * to; link++) {
      gainsAt[link] = GAINS * (links.kinds[link] - Folding.EDGE_DOWN);
    }
  }

  private void fold(double[] gains, int from, int to) {
    for (int i = from; i < to; i++) {
      int first = links.width * i;
      int one = links.ends[first];
      int other = links.width == 1 ? NONE : links.ends[first + 1];
      if (one != NONE && other != NONE) {
        foldBetween(gainsAt[first], gainsAt[first + 1], gains[i], open(links.between(one, other)));
      } else if (one != NONE) {
        gains[one] += gainOfEnd(gainsAt[first], gains[i]);
      } else if (other != NONE) {
        gains[other] += gainOfEnd(gainsAt[first + 1], gains[i]);
      }
    }
  }

  private void unfold(double[] gains, int from, int to, byte[] upper) {
    for (int i = to - 1; i >= from; i--) {
      double gain = gains[i];
      for (int link = links.width * i; link < links.width * (i + 1); link++) {
        int end = links.ends[link];
        gain += end == NONE ? 0 : linkGains[gainsAt[link] + OWN_BESIDE_DOWN + upper[end]];
      }
      assert !Double.isNaN(gain) : "the neighbours are in order";
      upper[i] = (byte) (Double.doubleToRawLongBits(0.0 - gain) >>> 63);
    }
  }

  /** Gives a link gains of its own, if it has none yet, and returns where they start. */
  private int open(int link) {
    if (gainsAt[link] < BARE.length) {
      System.arraycopy(BARE, gainsAt[link], linkGains, used, GAINS);
      gainsAt[link] = used;
      used += GAINS;
    }
    return gainsAt[link];
  }

  /**
   * Folds a node into the link between its neighbours. Links are given by where their gains start.
   */
  private void foldBetween(int one, int other, double gain, int into) {
    double[] at = linkGains;
    at[into + OWN_BESIDE_DOWN] += gainOfEnd(one, gain + at[other + OWN_BESIDE_DOWN]);
    at[into + OWN_BESIDE_UP] += gainOfEnd(one, gain + at[other + OWN_BESIDE_UP]);
    at[into + END_BESIDE_DOWN] += gainOfEnd(other, gain + at[one + OWN_BESIDE_DOWN]);
    at[into + END_BESIDE_UP] += gainOfEnd(other, gain + at[one + OWN_BESIDE_UP]);
    at[into + BOTH] +=
        middle(
            at[one + END_BESIDE_DOWN] + at[other + END_BESIDE_DOWN],
            at[one + BOTH] + gain + at[other + BOTH],
            at[one + END_BESIDE_UP] + at[other + END_BESIDE_UP]);
  }

  /** Returns what a link and its own node, which has some gain, add when the later end goes up. */
  private double gainOfEnd(int link, double own) {
    double[] at = linkGains;
    return middle(at[link + END_BESIDE_DOWN], at[link + BOTH] + own, at[link + END_BESIDE_UP]);
  }

  /** Takes three values of which the first is at most the last. */
  private static double middle(double least, double value, double greatest) {
    return Math.max(least, Math.min(greatest, value));
  }
}
