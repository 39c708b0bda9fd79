package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One item of --by: COL, COL:desc or COL:A=B&lt;C.
 *
 * @param column the column's name
 * @param descending whether the shift grows as it falls
 * @param categories its items from lowest to highest, each of which may tie several texts, or none
 *     if it holds numbers or dates
 */
public record OrderKey(String column, boolean descending, List<String> categories) {
  public static final String HELP =
      "The shift grows with this score or date, or with each of several columns. COL:desc reverses"
          + " one, and 'COL:A=B<C' orders categories, and may tie them.";

  private static final Pattern DIRECTION =
      Pattern.compile(":(asc|desc)$", Pattern.CASE_INSENSITIVE);

  /** A sign at the start of a category, as in "<18", is part of it. */
  private static final Pattern BELOW = Pattern.compile("(?<=[^<])<");

  public ColumnSpec spec() {
    return categories.isEmpty()
        ? ColumnSpec.order(column)
        : ColumnSpec.order(column, Categories.of(categories).names());
  }

  /** Returns it as --by takes it. */
  public String spelled() {
    return column
        + (categories.isEmpty() ? "" : ":" + String.join("<", categories))
        + (descending ? ":desc" : "");
  }

  public boolean hasTies() {
    return Categories.of(categories).haveTies();
  }

  /** Returns a table that was read by {@link #spec}, with tied categories at one rank. */
  public Table tie(Table table) {
    Categories listed = Categories.of(categories);
    return listed.haveTies() ? table.with(listed.tie(table.column(column))) : table;
  }

  public static Table tie(List<OrderKey> keys, Table table) {
    Table tied = table;
    for (OrderKey key : keys) {
      tied = key.tie(tied);
    }
    return tied;
  }

  /** Returns every column that the pieces of --by could name. */
  public static List<String> candidates(List<String> pieces) {
    return ColumnLists.candidates(pieces).stream()
        .flatMap(
            text ->
                Stream.of(DIRECTION.matcher(text).replaceFirst(""), text.replaceFirst(":.*", "")))
        .toList();
  }

  public static List<OrderKey> parse(List<String> pieces, Predicate<String> isColumn) {
    List<OrderKey> keys =
        ColumnLists.rejoin(pieces, text -> isColumn.test(parse(text, isColumn).column)).stream()
            .map(text -> parse(text, isColumn))
            .toList();
    for (OrderKey key : keys) {
      if (key.categories.stream().distinct().count() < key.categories.size()) {
        throw new BadInput("--by lists a category of " + Words.quote(key.column) + " twice.");
      }
    }
    return keys;
  }

  private static OrderKey parse(String text, Predicate<String> isColumn) {
    Matcher direction = DIRECTION.matcher(text);
    boolean descending = direction.find() && direction.group(1).equalsIgnoreCase("desc");
    String rest = direction.replaceFirst("");
    for (int colon = rest.indexOf(':');
        colon >= 0 && !isColumn.test(rest);
        colon = rest.indexOf(':', colon + 1)) {
      boolean isList = rest.indexOf('<', colon) > 0 || rest.indexOf('=', colon) > 0;
      if (isList && isColumn.test(rest.substring(0, colon))) {
        return new OrderKey(
            rest.substring(0, colon),
            descending,
            BELOW.splitAsStream(rest.substring(colon + 1)).map(String::strip).toList());
      }
    }
    return new OrderKey(rest, descending, List.of());
  }
}
