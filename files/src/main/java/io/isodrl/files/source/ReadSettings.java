package io.isodrl.files.source;

import io.isodrl.files.cell.DateOrder;
import io.isodrl.files.cell.DecimalMark;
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
public final class ReadSettings {
  public boolean skipIncomplete;
  public boolean padsShortRows;
  public boolean noHeader;
  public boolean backslash;
  public @Nullable DecimalMark decimal;

  /** The decimal mark of a column that proves none. */
  public @Nullable DecimalMark usualDecimal;

  public @Nullable DateOrder dates;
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
    ReadSettings copy = new ReadSettings();
    copy.skipIncomplete = skipIncomplete;
    copy.padsShortRows = padsShortRows;
    copy.noHeader = noHeader;
    copy.backslash = backslash;
    copy.decimal = decimal;
    copy.usualDecimal = usualDecimal;
    copy.dates = dates;
    copy.encoding = encoding;
    copy.rowNames = rowNames;
    copy.sheet = sheet;
    copy.expected = expected;
    copy.onlyExpected = onlyExpected;
    copy.chunkSize = chunkSize;
    copy.sampling = sampling;
    copy.workers = workers;
    copy.progress = progress;
    return copy;
  }

  /** Returns the expected names after {@link Words#fold}. */
  public Set<String> foldedNames() {
    return expected.stream().map(Words::fold).collect(Collectors.toSet());
  }
}
