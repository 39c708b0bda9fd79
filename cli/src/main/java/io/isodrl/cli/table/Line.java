package io.isodrl.cli.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.ArrayList;
import java.util.List;

/**
 * One of a file's first lines, as text.
 *
 * @param number where it starts, from 1
 * @param cells its cells, up to one past the limit on columns
 * @param startsWithLabel whether the first cell is quoted or is not a number
 */
record Line(long number, List<String> cells, boolean startsWithLabel) {
  static final class Collector extends CsvCallbackHandler<Line> {
    private long number;
    private List<String> cells = List.of();
    private boolean startsWithLabel;

    @Override
    protected void beginRecord(long line) {
      number = line;
      cells = new ArrayList<>();
    }

    @Override
    protected void addField(char[] text, int from, int length, boolean quoted) {
      if (cells.size() <= Limits.COLUMNS) {
        cells.add(new String(text, from, length));
      }
      if (cells.size() == 1) {
        startsWithLabel = quoted || !NumberCells.looksNumeric(cells.get(0));
      }
    }

    @Override
    protected Line buildRecord() {
      return new Line(number, cells, startsWithLabel);
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected void setComment(char[] text, int from, int length) {}

    @Override
    protected void setEmpty() {}
  }
}
