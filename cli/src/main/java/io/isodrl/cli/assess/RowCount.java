package io.isodrl.cli.assess;

import io.isodrl.text.Words;
import java.util.OptionalInt;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A number of rows as people type one: 2000000, 2,000,000 or 2e6. */
final class RowCount implements ITypeConverter<Integer> {
  /**
   * Returns nothing unless it is whole and positive. A number beyond any table's is the largest.
   */
  static OptionalInt parse(String text) {
    if (!text.matches("\\d{1,3}([,_]\\d{3})+|\\d+(\\.\\d+(?=[eE]))?([eE]\\d{1,2})?")) {
      return OptionalInt.empty();
    }
    double rows = Double.parseDouble(text.replaceAll("[,_]", ""));
    return rows >= 1 && rows == Math.rint(rows) ? OptionalInt.of((int) rows) : OptionalInt.empty();
  }

  @Override
  public Integer convert(String text) {
    return parse(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "expected 1 or more rows but was " + Words.quote(text)));
  }
}
