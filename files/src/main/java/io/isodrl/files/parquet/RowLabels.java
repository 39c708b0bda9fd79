package io.isodrl.files.parquet;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.source.SummaryLabel;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;

/**
 * Finds the rows that call themselves a total or a mean in their first filled cell, as they would
 * in CSV. That takes a column which may not be wanted, so the whole of it is read only if the last
 * group of rows has such a label.
 */
final class RowLabels {
  /** Few enough that long texts take little memory. */
  private static final int STEP = 1 << 10;

  private RowLabels() {}

  /** Returns the labels by their rows, counted from 0. */
  static NavigableMap<Long, SummaryLabel> of(
      FileChannel file, FileMetaData footer, List<Field> fields) throws IOException {
    List<RowGroup> groups =
        footer.getRow_groups().stream().filter(group -> group.getNum_rows() > 0).toList();
    List<Field> leading = leading(footer, fields);
    if (groups.isEmpty() || leading.isEmpty()) {
      return new TreeMap<>();
    }
    NavigableMap<Long, SummaryLabel> last =
        scan(file, leading, groups.subList(groups.size() - 1, groups.size()));
    return last.isEmpty() || groups.size() == 1 ? last : scan(file, leading, groups);
  }

  /**
   * Returns the columns up to the first of texts, or none if one before it is filled in every row.
   */
  private static List<Field> leading(FileMetaData footer, List<Field> fields) {
    // pandas stores its index last, and shows it first.
    String index =
        Stream.ofNullable(footer.getKey_value_metadata())
            .flatMap(List::stream)
            .filter(pair -> pair.getKey().equals("pandas"))
            .map(
                pair ->
                    String.valueOf(pair.getValue())
                        .replaceFirst("(?s).*\"index_columns\": *\\[([^]]*)].*", "$1"))
            .findFirst()
            .orElse("");
    List<Field> leading = new ArrayList<>();
    for (Field field :
        fields.stream()
            .filter(one -> one.obstacle() == null)
            .sorted(
                Comparator.comparing(
                    one -> index.contains("{") || !index.contains('"' + one.name() + '"')))
            .toList()) {
      leading.add(field);
      if (ValueTypes.isText(field.element())) {
        return leading;
      }
      if (field.depth() == 0
          || footer.getRow_groups().stream().allMatch(group -> hasNoNull(group, field))) {
        break;
      }
    }
    return List.of();
  }

  private static boolean hasNoNull(RowGroup group, Field field) {
    var chunk = group.getColumns().get(field.leaf()).getMeta_data();
    return chunk.isSetStatistics()
        && chunk.getStatistics().isSetNull_count()
        && chunk.getStatistics().getNull_count() == 0;
  }

  private static NavigableMap<Long, SummaryLabel> scan(
      FileChannel file, List<Field> leading, List<RowGroup> groups) throws IOException {
    CellCollector cells = new CellCollector(Set.of(CellCollector.Keep.TEXT), () -> "");
    List<ChunkReader> readers =
        leading.stream()
            .map(
                field ->
                    new ChunkReader(file, field, ValueTypes.mover(field.element()), groups, cells))
            .toList();
    NavigableMap<Long, SummaryLabel> labels = new TreeMap<>();
    long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    for (long from = 0; from < rows; from += STEP) {
      BitSet isFilled = new BitSet();
      for (ChunkReader reader : readers) {
        reader.read(Math.min(STEP, rows - from));
        List<String> texts = cells.take(row -> "").written();
        for (int row = isFilled.nextClearBit(0);
            row < texts.size();
            row = isFilled.nextClearBit(row + 1)) {
          isFilled.set(row, !texts.get(row).isBlank());
          SummaryLabel label = SummaryLabel.of(texts.get(row));
          if (label != SummaryLabel.NONE) {
            labels.put(from + row, label);
          }
        }
      }
    }
    return labels;
  }
}
