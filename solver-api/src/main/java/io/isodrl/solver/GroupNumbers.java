package io.isodrl.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;

/** Numbers groups from 0 with no gap, in the order in which they first appear. O(n). */
final class GroupNumbers {
  /** Above 2³², so that pairs stay apart, and irregular, so that their hash codes do too. */
  private static final long SPACING = 0x1_6a09_e667L;

  private GroupNumbers() {}

  static int[] of(int[] names) {
    int least = names[0];
    int greatest = names[0];
    for (int name : names) {
      least = Math.min(least, name);
      greatest = Math.max(greatest, name);
    }
    if ((long) greatest - least >= names.length) {
      return byHashing(names.length, i -> names[i]);
    }
    int[] numberOf = new int[greatest - least + 1];
    Arrays.fill(numberOf, -1);
    int[] numbers = new int[names.length];
    for (int i = 0, count = 0; i < names.length; i++) {
      if (numberOf[names[i] - least] < 0) {
        numberOf[names[i] - least] = count++;
      }
      numbers[i] = numberOf[names[i] - least];
    }
    return numbers;
  }

  /** Numbers the groups of points that agree in two sets of names. */
  static int[] ofPairs(int[] first, int[] second) {
    return byHashing(first.length, i -> first[i] * SPACING + second[i]);
  }

  private static int[] byHashing(int size, IntToLongFunction name) {
    Map<Long, Integer> numberOf = new HashMap<>();
    int[] numbers = new int[size];
    Arrays.setAll(
        numbers, i -> numberOf.computeIfAbsent(name.applyAsLong(i), first -> numberOf.size()));
    return numbers;
  }
}
