package io.isodrl.assess.outcome;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.table.Table;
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

  /** Returns the lowest loss that is possible, which may be minus infinity. */
  default double lowest() {
    return 0;
  }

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

  /** Returns what is odd about the target's, and refuses a label that cannot be one. */
  default List<Finding> check(Table target) {
    return List.of();
  }

  /** As {@link #check}, for labels that a person has typed, where a slip is likelier. */
  default List<Finding> checkTyped(Table labelled) {
    return List.of();
  }

  /** Reads a table, in which any of the task's cells or columns may be absent. */
  Outcomes read(Table table);
}
