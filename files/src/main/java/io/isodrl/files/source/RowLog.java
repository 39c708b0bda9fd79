package io.isodrl.files.source;

import io.isodrl.files.ReadOptions.Decimal;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.table.strata.Reservoir;
import io.isodrl.text.Words;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongConsumer;

/** What a source learns about its rows, beside their cells. It also says when they make a batch. */
public final class RowLog {
  /** Carries what the taker of a batch threw, past the parsers that would take it for damage. */
  public static final class TakerFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private TakerFailed(RuntimeException cause) {
      super(cause);
    }
  }

  public static final int BATCH = Reservoir.BATCH;

  /** The rows that call themselves a total, and those that call themselves a mean. */
  public final BitSet sums = new BitSet();

  public final BitSet means = new BitSet();

  /** The rows that end before the header does. */
  public final BitSet shortRows = new BitSet();

  /** The decimal marks that columns which are not wanted prove. */
  public final Set<Decimal> marks = EnumSet.noneOf(Decimal.class);

  /** Whether the dialect is one of those that go with decimal commas. */
  public boolean expectsCommas;

  /** Whether the format has numbers and a null of its own, so that a text such as NA is not one. */
  public boolean hasTypes;

  public final Set<String> notes = new LinkedHashSet<>();

  /** Notes that explain why cells are missing, and so are added to a refusal too. */
  public final Set<String> urgent = new LinkedHashSet<>();

  /** Whether lines above the header were passed over. */
  public boolean skippedTitles;

  public long emptyRows;
  public String firstShortRow = "";

  /** Fills, for so many added rows, the columns that the source itself lacks. */
  public LongConsumer filler = rows -> {};

  private final String file;

  private Runnable taker = () -> {};
  private int capacity = Integer.MAX_VALUE;
  private long rowsBefore;
  private int rows;

  public RowLog(String file) {
    this.file = file;
  }

  public int rows() {
    return rows;
  }

  public void requireRoom(long more) {
    if (more > Limits.ROWS - rows) {
      throw new BadFile(
          file
              + ": there are more than "
              + Limits.ROWS
              + " rows. Use "
              + Advice.option("stream")
              + " or the Spark module.");
    }
  }

  /** Counts rows whose cells have all been handed over. */
  public void addRows(long more) {
    requireRoom(more);
    rows += (int) more;
    filler.accept(more);
    if (rows >= capacity) {
      try {
        taker.run();
      } catch (RuntimeException e) {
        throw new TakerFailed(e);
      }
      rowsBefore += rows;
      capacity = BATCH;
      rows = 0;
      sums.clear();
      means.clear();
      shortRows.clear();
    }
  }

  /** Has the rows taken away whenever they make a batch. They are then counted afresh. */
  public void inBatches(int first, Runnable taker) {
    this.taker = taker;
    capacity = first;
  }

  /** Returns false as long as a first batch that is larger than the others may hold every row. */
  public boolean isBatched() {
    return capacity == BATCH;
  }

  /** Returns the number of rows in the batches that have been taken. */
  public long rowsBefore() {
    return rowsBefore;
  }

  /** Returns the number in the file of the row that is about to be added. */
  public long nextRow() {
    return rowsBefore + rows + 1;
  }

  /** Takes the first filled cell of the row that is about to be added. */
  public void label(String text) {
    label(0, SummaryLabel.of(text));
  }

  /** Takes the label of one of the rows that are about to be added, counted from 0. */
  public void label(int ahead, SummaryLabel label) {
    if (label != SummaryLabel.NONE) {
      (label == SummaryLabel.SUM ? sums : means).set(rows + ahead);
    }
  }

  /**
   * Returns how many rows may be added at once, so that a batch is of the same rows however they
   * come.
   */
  public int room() {
    return capacity - rows;
  }

  /** Marks the row that is about to be added as one that ends before the given column. */
  public void endsEarly(ColumnNames header, int column, String where) {
    if (shortRows.isEmpty()) {
      firstShortRow =
          Words.place(file, nextRow(), header.names().get(column))
              + "the row ends before this cell ("
              + where
              + ").";
    }
    shortRows.set(rows);
  }
}
