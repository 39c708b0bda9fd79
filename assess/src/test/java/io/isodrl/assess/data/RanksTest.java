package io.isodrl.assess.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.arrays.Vectors;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RanksTest {
  private static Ranks ranks(Column source, Column target) {
    return Ranks.of(Table.of("source", List.of(source)), Table.of("target", List.of(target)), "x");
  }

  private static Column numbers(double... cells) {
    return Column.of("x", Column.Kind.NUMBERS, cells);
  }

  private static int[] ofRows(Ranks ranks) {
    return IntStream.range(0, ranks.size()).map(ranks::rank).toArray();
  }

  private static double[] cells(SplittableRandom random) {
    double missing = random.nextInt(3) / 2.0;
    return Vectors.of(
        1 + random.nextInt(30),
        row -> random.nextDouble() < missing ? Double.NaN : random.nextInt(-6, 6) / 2.0);
  }

  private static int count(double[] cells, DoublePredicate test) {
    return (int) Arrays.stream(cells).filter(test).count();
  }

  @Property(seed = "1", tries = 200)
  void ranksAndTheirCountsAreThoseOfComparingEveryCell(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] source = cells(random);
    double[] target = cells(random);
    double[] both = DoubleStream.concat(Arrays.stream(source), Arrays.stream(target)).toArray();
    double[] values =
        Arrays.stream(both).filter(x -> !Double.isNaN(x)).distinct().sorted().toArray();
    Ranks ranks = ranks(numbers(source), numbers(target));

    assertThat(ranks.valueRanks().mapToDouble(ranks::value).toArray()).isEqualTo(values);
    assertThat(ofRows(ranks))
        .isEqualTo(Arrays.stream(both).mapToInt(cell -> count(values, x -> x <= cell)).toArray());
    assertThat(ranks.inSource(0)).isEqualTo(count(source, Double::isNaN));
    assertThat(ranks.inTarget(0)).isEqualTo(count(target, Double::isNaN));
    for (int rank = 1; rank <= values.length; rank++) {
      double value = values[rank - 1];
      assertThat(ranks.inSource(rank)).isEqualTo(count(source, x -> x == value));
      assertThat(ranks.inTarget(rank)).isEqualTo(count(target, x -> x == value));
      assertThat(ranks.inSourceUpTo(rank)).isEqualTo(count(source, x -> x <= value));
      assertThat(ranks.inTargetUpTo(rank)).isEqualTo(count(target, x -> x <= value));
    }
  }

  @Test
  void aFloat32IsItsOriginalButSerialNumbersStayApart() {
    assertThat(ofRows(ranks(numbers(0.3, 0.1), numbers((float) 0.1, (float) 0.3))))
        .containsExactly(2, 1, 1, 2);
    assertThat(ofRows(ranks(numbers(1e12 + 2, 1e12), numbers(1e12 + 1)))).containsExactly(3, 1, 2);
  }

  @Test
  void textsAreRankedAmongThoseOfBothTables() {
    Ranks ranks =
        ranks(
            Column.ofTexts("x", 3, Arrays.asList("d", null, "b")::get),
            Column.ofTexts("x", 3, List.of("c", "d", "a")::get));
    assertThat(ofRows(ranks)).containsExactly(4, 0, 2, 3, 4, 1);
    assertThat(ranks.valueRanks().mapToObj(ranks::describe)).containsExactly("a", "b", "c", "d");
  }
}
