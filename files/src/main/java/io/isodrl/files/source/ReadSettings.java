package io.isodrl.files.source;

import io.isodrl.files.ReadOptions.Dates;
import io.isodrl.files.ReadOptions.Decimal;
import io.isodrl.table.Sampling;
import io.isodrl.text.Words;
import io.isodrl.threads.Workers;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has said about a file. A null leaves it to the file. Only a fresh copy is changed.
 */
public final class ReadSettings implements Cloneable {
  public boolean skipIncomplete;
  public boolean padsShortRows;
  public boolean noHeader;
  public boolean backslash;
  public @Nullable Decimal decimal;

  /** The decimal mark of a column that proves none. */
  public @Nullable Decimal usualDecimal;

  public @Nullable Dates dates;
  public @Nullable Charset encoding;
  public @Nullable Boolean rowNames;
  public @Nullable String sheet;

  /** Names that help to find the header, and whether no other will be asked for. */
  public List<String> expected = List.of();

  public boolean onlyExpected;

  /**
   * The bytes of CSV that are parsed in one piece, which with their numbers fit a core's cache.
   * With 0, the general parser reads them all.
   */
  public int chunkSize = 1 << 18;

  public @Nullable Sampling sampling;
  public Workers workers = Workers.SERIAL;
  public LongConsumer progress = bytes -> {};

  public ReadSettings() {}

  public ReadSettings copy() {
    try {
      return (ReadSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the expected names after {@link Words#fold}. */
  public Set<String> foldedNames() {
    return expected.stream().map(Words::fold).collect(Collectors.toSet());
  }
}
