package io.isodrl.engine.partial.staircase;

import java.util.Arrays;

/**
 * A set of small integers that always holds 0, with a fast predecessor: a bit set, a bit set of its
 * words, and one of those. Only the last is ever scanned, at 2¹⁸ members a step.
 */
final class RankSet {
  private final long[] members;
  private final long[] words;
  private final long[] groups;

  RankSet(int capacity) {
    members = new long[(capacity >>> 6) + 1];
    words = new long[(capacity >>> 12) + 1];
    groups = new long[(capacity >>> 18) + 1];
  }

  /** Leaves only 0, for members below {@code size}. */
  void clear(int size) {
    Arrays.fill(members, 0, (size >>> 6) + 1, 0);
    Arrays.fill(words, 0, (size >>> 12) + 1, 0);
    Arrays.fill(groups, 0, (size >>> 18) + 1, 0);
    add(0);
  }

  void add(int rank) {
    members[rank >>> 6] |= 1L << rank;
    words[rank >>> 12] |= 1L << (rank >>> 6);
    groups[rank >>> 18] |= 1L << (rank >>> 12);
  }

  void remove(int rank) {
    long word = members[rank >>> 6] & ~(1L << rank);
    long group = words[rank >>> 12] & ~(isZero(word) << (rank >>> 6));
    members[rank >>> 6] = word;
    words[rank >>> 12] = group;
    groups[rank >>> 18] &= ~(isZero(group) << (rank >>> 12));
  }

  /** Returns the largest member below a positive rank. */
  int before(int rank) {
    int own = rank >>> 6;
    long lower = below(members, rank);
    long lowerWords = below(words, own);
    if ((lower | lowerWords) == 0) {
      int word = wordBefore(own);
      return highest(word, members[word]);
    }
    // Whether it is in the rank's own word is a toss-up, so a mask decides and no branch.
    long elsewhere = -isZero(lower);
    int word = own ^ ((own ^ highest(own >>> 6, lowerWords)) & (int) elsewhere);
    return highest(word, lower | (members[word] & elsewhere));
  }

  /** Returns the last word with a member, in the groups before that of {@code word}. */
  private int wordBefore(int word) {
    int top = word >>> 12;
    long lower = below(groups, word >>> 6);
    while (lower == 0) {
      lower = groups[--top];
    }
    int group = highest(top, lower);
    return highest(group, words[group]);
  }

  private static long below(long[] bits, int position) {
    return bits[position >>> 6] & ((1L << position) - 1);
  }

  private static int highest(int index, long bits) {
    return index << 6 | (63 - Long.numberOfLeadingZeros(bits));
  }

  private static long isZero(long bits) {
    return (long) Long.numberOfLeadingZeros(bits) >>> 6;
  }
}
