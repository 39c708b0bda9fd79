package io.isodrl.engine.partial.columns;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.lanes.LowerEnvelope;
import io.isodrl.solver.Order;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the highest level at or below a row. Most fits are never asked, so the search is built on
 * first use. Two threads may both build it, which is harmless.
 */
final class LazyEnvelope {
  private record Search(Order.Componentwise order, ToIntFunction<double[]> levelAt) {}

  private final Kernels kernels;
  private final Supplier<Order.Componentwise> order;
  private final int[] nodeOf;
  private final int[] levelOfNode;
  private volatile @Nullable Search search;

  LazyEnvelope(
      Kernels kernels, Supplier<Order.Componentwise> order, int[] nodeOf, int[] levelOfNode) {
    this.kernels = kernels;
    this.order = order;
    this.nodeOf = nodeOf;
    this.levelOfNode = levelOfNode;
  }

  int levelOfPoint(int point) {
    return levelOfRow(search().order.rows()[point]);
  }

  int levelOfRow(double[] row) {
    return search().levelAt.applyAsInt(row);
  }

  private Search search() {
    Search built = search;
    if (built == null) {
      Order.Componentwise columns = order.get();
      double[] signs = new double[columns.rows()[0].length];
      Arrays.setAll(signs, c -> columns.isDescending(c) ? -1 : 1);
      int[] levels = Arrays.stream(nodeOf).map(node -> levelOfNode[node]).toArray();
      built =
          new Search(
              columns, kernels.levelSearch(new LowerEnvelope(columns.rows(), signs, levels)));
      search = built;
    }
    return built;
  }
}
