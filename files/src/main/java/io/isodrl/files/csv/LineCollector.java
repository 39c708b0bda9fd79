package io.isodrl.files.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import io.isodrl.files.cell.CellText;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.Line;
import java.util.ArrayList;
import java.util.List;

/** Makes a {@link Line} of each record that the parser finds. */
final class LineCollector extends CsvCallbackHandler<Line> {
  private long number;
  private List<String> cells = List.of();
  private boolean startsQuoted;
  private boolean quotesNumbers;

  @Override
  protected void beginRecord(long line) {
    number = line;
    cells = new ArrayList<>();
    quotesNumbers = false;
  }

  @Override
  protected void addField(char[] text, int from, int length, boolean quoted) {
    startsQuoted = cells.isEmpty() ? quoted : startsQuoted;
    quotesNumbers |=
        quoted && !cells.isEmpty() && CellText.isNumber(new String(text, from, length));
    if (cells.size() <= Limits.COLUMNS) {
      cells.add(new String(text, from, length));
    }
  }

  @Override
  protected Line buildRecord() {
    return new Line(number, cells, startsQuoted, quotesNumbers);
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
