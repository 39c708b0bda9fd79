package io.isodrl.table;

/** Where each row of a sample stood in the whole table, and its chance of being kept. Immutable. */
final class KeptRows {
  final long[] numbers;
  final long[] positions;
  final double[] chances;

  KeptRows(int size, long[] numbers, long[] positions, double[] chances) {
    if (numbers.length != size || positions.length != size || chances.length != size) {
      throw new IllegalArgumentException(
          "numbers, positions and chances must each have length " + size);
    }
    for (int row = 0; row < size; row++) {
      if (!(chances[row] >= 0 && chances[row] <= 1)) {
        throw new IllegalArgumentException(
            "chances[" + row + "] is " + chances[row] + "; it must be from 0 to 1");
      }
      if (positions[row] < 0
          || numbers[row] <= positions[row]
          || (row > 0 && numbers[row] <= numbers[row - 1])) {
        throw new IllegalArgumentException(
            "numbers[%d] is %d; it must be above the one before, and above its position, %d"
                .formatted(row, numbers[row], positions[row]));
      }
    }
    this.numbers = numbers;
    this.positions = positions;
    this.chances = chances;
  }
}
