package io.isodrl.stress;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.table.periods.Calendar;
import io.isodrl.text.Words;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a fact is about: the mean of a column, or the share of the rows that pass a test on it.
 *
 * @param column its name
 * @param test one of = != &gt; &gt;= &lt; &lt;=, or nothing for a mean
 * @param operand what the cells are compared with
 */
record Subject(String column, String test, String operand) {
  boolean isShare() {
    return !test.isEmpty();
  }

  boolean isEquality() {
    return test.equals("=") || test.equals("!=");
  }

  /** Returns it in words, as in: the share with age > 65. */
  String words() {
    return isShare()
        ? "the share with %s %s %s".formatted(Words.tame(column), test, Words.tame(operand))
        : "the mean of " + Words.tame(column);
  }

  /** Returns the number whose mean this is, for each row. */
  double[] values(Table table) {
    Column cells = Refusals.requireFilled(table, column);
    if (isShare()) {
      return flags(cells);
    }
    if (cells.kind() == Column.Kind.DATES) {
      throw new IllegalArgumentException(
          "dates have no mean to state. Give a share, as in share(%s>=%s)"
              .formatted(Words.tame(column), cells.describe(cells.number(0)).substring(0, 10)));
    }
    return Refusals.finite(table, column);
  }

  private double[] flags(Column cells) {
    boolean byRank = cells.kind() == Column.Kind.TEXTS && !isEquality();
    double[] values =
        byRank
            ? cells
                .ranks()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "the categories of %s have no order, so they take only = and !="
                                .formatted(Words.quote(column))))
            : cells.borrow();
    double pivot =
        cells.kind() == Column.Kind.TEXTS ? values[rowWithOperand(cells)] : number(cells) + 0.0;
    if (isEquality() && Arrays.stream(values).noneMatch(value -> value == pivot)) {
      throw unknown(cells);
    }
    boolean ifBelow = test.startsWith("<") || test.equals("!=");
    boolean ifEqual = test.endsWith("=") && !test.equals("!=");
    boolean ifAbove = test.startsWith(">") || test.equals("!=");
    return Arrays.stream(values)
        .map(value -> (value < pivot ? ifBelow : value > pivot ? ifAbove : ifEqual) ? 1 : 0)
        .toArray();
  }

  /** A category is matched as it is spelled, or else whatever its case if only one matches so. */
  private int rowWithOperand(Column cells) {
    for (UnaryOperator<String> form : List.<UnaryOperator<String>>of(Words::plain, Words::fold)) {
      List<String> matches =
          cells.words().stream()
              .filter(word -> form.apply(word).equals(form.apply(operand)))
              .toList();
      int code = cells.words().indexOf(matches.size() == 1 ? matches.get(0) : operand);
      OptionalInt row =
          IntStream.range(0, cells.size()).filter(i -> cells.number(i) == code).findFirst();
      if (row.isPresent()) {
        return row.getAsInt();
      }
    }
    throw unknown(cells);
  }

  private IllegalArgumentException unknown(Column cells) {
    List<String> known =
        Arrays.stream(cells.borrow()).distinct().sorted().mapToObj(cells::describe).toList();
    return new IllegalArgumentException(
        "no row has %s in column %s, which holds %s"
            .formatted(Words.quote(operand), Words.quote(column), Words.quoteAll(known)));
  }

  private double number(Column cells) {
    if (cells.kind() == Column.Kind.DATES) {
      return day(cells);
    }
    String word = operand.toLowerCase(Locale.ROOT);
    if (cells.kind() == Column.Kind.BOOLEANS && (word.equals("true") || word.equals("false"))) {
      return word.equals("true") ? 1 : 0;
    }
    if (!FactSyntax.isNumber(operand)) {
      throw isEquality()
          ? unknown(cells)
          : new IllegalArgumentException(Words.quote(operand) + " is not a number");
    }
    return Double.parseDouble(operand);
  }

  /** With times of day, "after the 5th" could start at either of its midnights. */
  private double day(Column cells) {
    boolean hasTimes =
        Arrays.stream(cells.borrow()).anyMatch(at -> at % Calendar.SECONDS_A_DAY != 0);
    if (hasTimes && !test.equals(">=") && !test.equals("<")) {
      throw new IllegalArgumentException(
          "column %s has times of day, so it takes only >= and <, which cut at midnight UTC"
              .formatted(Words.quote(column)));
    }
    try {
      return (double) LocalDate.parse(operand).toEpochDay() * Calendar.SECONDS_A_DAY;
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(Words.quote(operand) + " is not a day like 2024-12-31", e);
    }
  }
}
