package io.isodrl.bench.assess;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A table, and the logarithm of the density ratio at each of its rows, up to a constant. */
final class Tilt {
  final RealTable table;
  final double[] logs;

  private Tilt(RealTable table, double[] logs) {
    this.table = table;
    this.logs = logs;
  }

  /** Returns the ten tilts that the manual lists. */
  static List<Tilt> listed(Path folder) {
    RealTable airfoil = RealTable.airfoil(folder);
    RealTable housing = RealTable.housing(folder);
    RealTable bike = RealTable.bike(folder);
    RealTable wine = RealTable.wine(folder);
    int inland = housing.features.column("ocean_proximity").words().indexOf("INLAND");
    double[] midday = bike.flag("hr", hour -> hour >= 11 && hour <= 16);
    double[] daysOff = bike.flag("workingday", flag -> flag == 0);
    return List.of(
        flat(airfoil).plus(0.5, airfoil.z("thickness")).plus(-0.5, airfoil.z("frequency")),
        flat(housing).plus(1, housing.z("median_income")),
        flat(housing).plus(-1, housing.z("median_income")),
        flat(housing)
            .plus(1.5, housing.flag("ocean_proximity", place -> place != inland))
            .plus(0.6, housing.z("housing_median_age")),
        flat(housing),
        flat(bike)
            .plus(2, bike.flag("hr", hour -> hour == 7 || hour == 8 || hour == 17 || hour == 18)),
        flat(bike).plus(1, bike.z("temp")).plus(-0.4, bike.z("hum")),
        flat(bike).plus(2.5, product(midday, daysOff)),
        flat(wine).plus(1, wine.z("alcohol")),
        flat(wine).plus(0.6, sizes(wine.z("alcohol"))).plus(0.6, sizes(wine.z("pH"))));
  }

  /** Returns a tilt of the same table along two random features, each in a random shape. */
  Tilt another(SplittableRandom random) {
    Tilt tilt = flat(table);
    List<String> names = table.features.names();
    for (int term = 0; term < 2; term++) {
      double[] z = table.z(names.get(random.nextInt(names.size())));
      double cut = random.nextDouble(-1, 1);
      double[] shape =
          switch (random.nextInt(3)) {
            case 0 -> z;
            case 1 -> sizes(z);
            default -> Arrays.stream(z).map(value -> value > cut ? 2 : 0).toArray();
          };
      tilt = tilt.plus((random.nextBoolean() ? 1 : -1) * random.nextDouble(0.4, 1.2), shape);
    }
    return tilt;
  }

  Tilt doubled() {
    return plus(1, logs);
  }

  private static Tilt flat(RealTable table) {
    return new Tilt(table, new double[table.size()]);
  }

  private Tilt plus(double factor, double[] term) {
    return new Tilt(
        table,
        IntStream.range(0, logs.length).mapToDouble(i -> logs[i] + factor * term[i]).toArray());
  }

  private static double[] product(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).toArray();
  }

  private static double[] sizes(double[] values) {
    return Arrays.stream(values).map(Math::abs).toArray();
  }
}
