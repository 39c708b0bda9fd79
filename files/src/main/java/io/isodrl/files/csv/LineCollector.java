package io.isodrl.files.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import io.isodrl.files.cell.CellText;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.Line;
import java.util.ArrayList;
import java.util.List;

/** Makes a {@link Line} of each record that the parser finds. */
final class LineCollector extends AbstractBaseCsvCallbackHandler<Line> {
  private List<String> cells = List.of();
  private boolean startsQuoted;
  private boolean quotesNumbers;

  @Override
  protected void handleField(int column, char[] text, int from, int length, boolean quoted) {
    if (column == 0) {
      cells = new ArrayList<>();
      startsQuoted = quoted;
    }
    String cell = new String(text, from, length);
    quotesNumbers = column > 0 && (quotesNumbers || (quoted && CellText.isNumber(cell)));
    if (column <= Limits.COLUMNS) {
      cells.add(cell);
    }
  }

  @Override
  protected Line buildRecord() {
    return new Line(
        getStartingLineNumber(),
        getRecordType() == RecordType.EMPTY ? List.of() : cells,
        startsQuoted,
        quotesNumbers);
  }
}
