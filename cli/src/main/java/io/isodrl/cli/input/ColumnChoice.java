package io.isodrl.cli.input;

import io.isodrl.files.ColumnSpec;
import java.util.List;

/** Open files, from which options choose the columns to read. */
public interface ColumnChoice {
  /**
   * Returns the name that a column of the labelled table goes by, and refuses one that it lacks.
   */
  String inSource(String column);

  /** As {@link #inSource}, for the labels. */
  default String label(String column) {
    return inSource(column);
  }

  /** Returns the columns that the pieces of a list name. */
  List<String> names(List<String> pieces);

  /** Asks for a column. The first spec that it is given counts. */
  void want(String name, ColumnSpec spec);
}
