package io.isodrl.assess.data;

/** A refusal of one cell. A caller that read the table from a file can say where it is there. */
public final class BadCell extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String table;
  private final String column;
  private final int index;
  private final String problem;

  BadCell(String table, String column, int index, String problem) {
    super(table + ", column " + Words.quote(column) + ", index " + index + ": " + problem);
    this.table = table;
    this.column = column;
    this.index = index;
    this.problem = problem;
  }

  public String table() {
    return table;
  }

  public String column() {
    return column;
  }

  public int index() {
    return index;
  }

  public String problem() {
    return problem;
  }
}
