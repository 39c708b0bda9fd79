package io.isodrl.files.source;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.message.Unreadable;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** An open table in some format, whose columns are known and whose rows can be read once. */
public interface TableSource extends Closeable {
  ColumnNames header();

  /**
   * Gives every row's cells to the columns that are wanted, and counts the rows.
   *
   * @param columns one for each name in the header, or null where that column is not wanted
   * @throws IOException if the file is damaged, with a message for the user
   */
  void read(@Nullable CellCollector[] columns, RowLog log) throws IOException;

  /** Returns why a column cannot be read, in words that follow its name, if that is so. */
  default Optional<String> obstacle(int column) {
    return Optional.empty();
  }

  /** Returns whether that obstacle is only that some parts lack the column. */
  default boolean isInSomeParts(int column) {
    return false;
  }

  /** Returns the unit of a column of durations, such as "nanoseconds", if its numbers have one. */
  default Optional<String> unit(int column) throws IOException {
    return Optional.empty();
  }

  /** Returns whether a column is left out of the header when all its cells are missing. */
  default boolean omitsEmptyColumns() {
    return false;
  }

  /** Describes the place that is being read, if a row's number would not find it. */
  default String where() {
    return "";
  }

  /**
   * Lets a failure pass that a library's parser has caught, but that says nothing about the file's
   * bytes.
   */
  static void rethrowOwn(Throwable fault) {
    if (fault instanceof BadFile
        || fault instanceof CancellationException
        || fault instanceof RowLog.TakerFailed) {
      throw (RuntimeException) fault;
    }
  }

  /**
   * Returns a failure in a user's words. A library's own says nothing of whether the file is sound.
   */
  static IOException explain(String format, Throwable fault) {
    rethrowOwn(fault);
    Throwable cause = fault instanceof UncheckedIOException ? fault.getCause() : fault;
    return cause instanceof Unreadable known
        ? known
        : new IOException(
            "it cannot be decoded as "
                + format
                + ". If another program opens it, save it again there",
            cause);
  }
}
