package io.isodrl.assess.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.data.Phase;
import io.isodrl.threads.Workers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceMatrixTest {
  private static final double RIDGE = 0.3;

  private final SplittableRandom random = new SplittableRandom(1);

  private Block block(int width, int rows) {
    Block block = new Block(width, new int[rows], new float[rows]);
    for (int row = 0; row < rows; row++) {
      block.lefts()[row] = random.nextInt(width - 1);
      block.shares()[row] = random.nextFloat();
    }
    return block;
  }

  /** The three are solved with ΦᵀΦ held, in one part, and in several with a short last tile. */
  @ParameterizedTest
  @CsvSource({"20, 5000", "3000, 5000", "3000, 70001"})
  void aSolutionSatisfiesTheNormalEquationsOnAnyThreads(int width, int rows) {
    Block wide = block(width, rows);
    Block narrow = block(6, rows);
    double[] right = random.doubles(width + 6).toArray();
    SourceMatrix matrix = SourceMatrix.of(List.of(wide, narrow), RIDGE, Phase.SERIAL);
    double[] x = matrix.solve(right, Phase.SERIAL);

    double[] left = new double[x.length];
    for (int row = 0; row < rows; row++) {
      int[] columns = {
        wide.lefts()[row],
        wide.lefts()[row] + 1,
        width + narrow.lefts()[row],
        width + narrow.lefts()[row] + 1
      };
      double[] cells = {
        1.0 - wide.shares()[row],
        wide.shares()[row],
        1.0 - narrow.shares()[row],
        narrow.shares()[row]
      };
      for (int j = 0; j < 4; j++) {
        for (int k = 0; k < 4; k++) {
          left[columns[j]] += cells[j] * cells[k] * x[columns[k]];
        }
      }
    }
    for (int j = 0; j < x.length; j++) {
      assertThat(left[j] + RIDGE * x[j]).isCloseTo(right[j], within(0.05));
    }
    assertThat(matrix.solve(right, new Phase(new Workers(ForkJoinPool.commonPool()), share -> {})))
        .containsExactly(x);
  }
}
