package io.isodrl.cli.demo;

import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Dataset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Made-up orders, with a model of their delivery times that is worse on long trips and in the rain.
 * Both become more common from last quarter to this month. This month also has roadworks at one
 * depot, which no column shows.
 */
public final class Deliveries {
  private static final String[] DEPOTS = {"Harbour", "Hillside", "Old Town"};

  /** For each depot, what this month adds to the logarithm of a distance. */
  private static final double[] GROWTH = {0.11, 0.44, 0.11};

  /** For each depot, the minutes that roadworks add this month. */
  private static final double[] DELAY = {12, 0, 0};

  private final SplittableRandom random;
  private final Orders before;
  private final Orders after;

  public Deliveries(long seed) {
    random = new SplittableRandom(seed);
    before = new Orders(4000, false);
    after = new Orders(2400, true);
  }

  private final class Orders {
    final double[] distances;
    final double[] items;
    final double[] predictions;
    final double[] minutes;
    final String[] depots;
    final String[] weather;

    Orders(int size, boolean isLater) {
      distances = new double[size];
      items = new double[size];
      predictions = new double[size];
      minutes = new double[size];
      depots = new String[size];
      weather = new String[size];
      for (int i = 0; i < size; i++) {
        int depot = random.nextInt(DEPOTS.length);
        boolean rains = random.nextDouble() < (isLater ? 0.35 : 0.15);
        depots[i] = DEPOTS[depot];
        weather[i] = rains ? "rain" : "dry";
        distances[i] = Math.exp(1.1 + (isLater ? GROWTH[depot] : 0) + 0.5 * random.nextGaussian());
        items[i] = 1 + random.nextInt(8);
        predictions[i] = 12 + 3 * distances[i] + items[i];
        minutes[i] =
            predictions[i]
                + (isLater ? DELAY[depot] : 0)
                + (2 + 0.6 * distances[i]) * (rains ? 1.7 : 1) * random.nextGaussian();
      }
    }

    Dataset unlabelled(String name) {
      return Dataset.named(name)
          .numbers("distance", distances)
          .numbers("items", items)
          .texts("depot", depots)
          .texts("weather", weather)
          .numbers("predicted", predictions);
    }
  }

  /** Returns orders with their true times, as "minutes". */
  public Dataset lastQuarter() {
    return before.unlabelled("last quarter").numbers("minutes", before.minutes);
  }

  public Dataset thisMonth() {
    return after.unlabelled("this month");
  }

  /** Returns the true times of some of this month's orders, as a person would fill them in. */
  public Dataset label(List<RowToLabel> asked) {
    return Dataset.named("the labels")
        .numbers("row", asked.stream().mapToDouble(RowToLabel::row).toArray())
        .numbers("chance", asked.stream().mapToDouble(RowToLabel::chance).toArray())
        .texts("key", asked.stream().map(RowToLabel::key).toArray(String[]::new))
        .numbers(
            "minutes", asked.stream().mapToDouble(one -> after.minutes[one.row() - 1]).toArray());
  }

  /** Returns the mean absolute error of this month's orders. */
  public double trueRisk() {
    return IntStream.range(0, after.minutes.length)
        .mapToDouble(i -> Math.abs(after.minutes[i] - after.predictions[i]))
        .average()
        .orElseThrow();
  }
}
