package io.isodrl.cli.table;

import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.terminal.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Turns ordered categories into their places. Case and spacing matter only to tell two apart. */
final class Categories {
  private Categories() {}

  /**
   * Returns each row's place, or NaN if its cell is missing. A category that is not listed is
   * refused, since dropping its rows would hide a slip of the pen.
   */
  static double[] places(
      ReadColumn column, int size, List<String> categories, IntFunction<String> place) {
    Map<String, Integer> known = new HashMap<>();
    double[] places = new double[size];
    for (int row = 0; row < size; row++) {
      String text = column.text(row);
      int found = text == null ? -1 : known.computeIfAbsent(text, cell -> find(cell, categories));
      if (text != null && found < 0 && column.isFilled(row)) {
        throw new BadInput(
            place.apply(row)
                + BadInput.quote(text)
                + " is not among the categories "
                + Words.quoteAll(categories)
                + ". Add it to --by.");
      }
      places[row] = found < 0 ? Double.NaN : found;
    }
    return places;
  }

  private static int find(String text, List<String> categories) {
    int exact = categories.indexOf(text);
    return exact >= 0
        ? exact
        : categories.stream().map(Header::fold).toList().indexOf(Header.fold(text));
  }
}
