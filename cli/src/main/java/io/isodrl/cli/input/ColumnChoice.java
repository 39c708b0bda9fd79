package io.isodrl.cli.input;

import io.isodrl.files.ColumnSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Open files, and the columns that options have chosen to read from them. */
public abstract class ColumnChoice {
  protected final List<ColumnSpec> specs = new ArrayList<>();
  protected final Set<String> wanted = new HashSet<>();

  /**
   * Returns the name that a column of the labelled table goes by, and refuses one that it lacks.
   */
  public abstract String inSource(String column);

  /** As {@link #inSource}, for the labels. */
  public String label(String column) {
    return inSource(column);
  }

  /** Returns the columns that the pieces of a list name. */
  public abstract List<String> names(List<String> pieces);

  /** Asks for a column from each file that has it. The first spec that it is given counts. */
  public final void want(String name, ColumnSpec spec) {
    if (wanted.add(name)) {
      specs.add(spec);
    }
  }

  /** As {@link #want}, for a spec that adds to an earlier one. */
  public final void wantAlso(String name, ColumnSpec spec) {
    wanted.add(name);
    specs.add(spec);
  }
}
