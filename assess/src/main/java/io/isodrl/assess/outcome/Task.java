package io.isodrl.assess.outcome;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import java.util.List;
import java.util.Optional;

/** What a model does, how it is judged, and which columns say so. Immutable. */
public interface Task {
  /** Returns the loss in words, such as "absolute error". */
  String loss();

  /** Returns the column that is known only once the outcome is. */
  String label();

  /** Returns the columns that the model wrote. */
  List<String> outputs();

  /** Returns the highest loss that is possible, which may be infinite. */
  default double highest() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the class that precision and recall are about, if there are two. */
  default Optional<String> positiveClass() {
    return Optional.empty();
  }

  /** Returns what was odd about the source's labels and predictions. */
  default List<Finding> findings() {
    return List.of();
  }

  /** Reads a table, in which any of the task's cells or columns may be absent. */
  Outcomes read(Frame table);
}
