package io.isodrl.assess.learn;

/**
 * Some rows as the trees read them: the bins of eight columns in each word. The rows are numbered
 * from 0, in the order in which they were given. Immutable.
 */
final class BinnedRows {
  static final int COLUMNS_A_WORD = Long.BYTES;

  final int size;

  /** For each eight columns, a word for each row. The first column is the lowest byte. */
  final long[][] words;

  BinnedRows(Features features, int[] rows) {
    size = rows.length;
    int columns = features.columns().size();
    words = new long[(columns - 1) / COLUMNS_A_WORD + 1][size];
    for (int c = 0; c < columns; c++) {
      insert(features.columns().get(c).codes, rows, shift(c), words[c / COLUMNS_A_WORD]);
    }
  }

  private static int shift(int column) {
    return column % COLUMNS_A_WORD * Byte.SIZE;
  }

  private static void insert(byte[] codes, int[] rows, int shift, long[] words) {
    for (int k = 0; k < rows.length; k++) {
      words[k] |= Byte.toUnsignedLong(codes[rows[k]]) << shift;
    }
  }

  /** Fills an array with the rows' numbers. */
  static void number(int[] members) {
    for (int k = 0; k < members.length; k++) {
      members[k] = k;
    }
  }

  /**
   * Puts the members from one place to another that go left before those that go right, and returns
   * where the latter start. Each is written to both sides and counted on one, since its turn cannot
   * be predicted.
   *
   * @param goesRight a bit for each bin of the column
   */
  int partition(int[] members, int from, int to, int column, long[] goesRight, int[] scratch) {
    long[] bins = words[column / COLUMNS_A_WORD];
    int shift = shift(column);
    int lefts = from;
    int rights = 0;
    for (int k = from; k < to; k++) {
      int member = members[k];
      int bin = (int) (bins[member] >>> shift) & 0xff;
      int turn = (int) (goesRight[bin >>> 6] >>> bin) & 1;
      members[lefts] = member;
      scratch[rights] = member;
      lefts += 1 - turn;
      rights += turn;
    }
    System.arraycopy(scratch, 0, members, lefts, rights);
    return lefts;
  }
}
