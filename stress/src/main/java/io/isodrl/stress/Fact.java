package io.isodrl.stress;

import static java.util.Objects.requireNonNull;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that is known of the population after a shift. Immutable.
 *
 * <pre>
 * mean(age) += 3      share(region=North) *= 2      share(age&gt;65) = 0.2..0.3
 * </pre>
 *
 * <p>A fact takes {@code =}, {@code +=}, {@code -=} or {@code *=}, and a number or a range. A share
 * compares a column with a category, a number or a day such as 2024-12-31, by {@code = != > >= <
 * <=}. A name that holds one of those signs goes in double quotes.
 *
 * @since 0.4.0
 */
public final class Fact {
  /** How the mean that is wanted follows from today's. */
  record Change(String operator, double first, double second) {
    double apply(double now, double amount) {
      return switch (operator) {
        case "+=" -> now + amount;
        case "-=" -> now - amount;
        case "*=" -> now * amount;
        default -> amount;
      };
    }
  }

  private final String text;

  /** The text before the operator. */
  private final String head;

  private final double @Nullable [] cells;
  final Subject subject;
  final Change change;

  Fact(String text, String head, Subject subject, Change change, double @Nullable [] cells) {
    this.text = text;
    this.head = head;
    this.subject = subject;
    this.change = change;
    this.cells = cells;
  }

  /**
   * Returns a fact about a column of the table that is stressed.
   *
   * @throws IllegalArgumentException with an example, if the text is no fact
   */
  public static Fact of(String text) {
    return FactSyntax.parse(requireNonNull(text, "text"));
  }

  /**
   * Returns a fact about an array, which stands for the column that the text names. It is borrowed.
   *
   * @throws IllegalArgumentException with an example, if the text is no fact
   */
  public static Fact of(String text, double[] values) {
    Fact read = of(text);
    return new Fact(
        read.text, read.head, read.subject, read.change, requireNonNull(values, "values"));
  }

  /** Returns the name of the column that it is about. */
  public String column() {
    return subject.column();
  }

  /** Returns whether it is about a share of the rows, and not about that column's mean. */
  public boolean isShare() {
    return subject.isShare();
  }

  /** Returns what that column is compared with by {@code =} or {@code !=}, if it is. */
  public Optional<String> category() {
    return subject.isEquality() ? Optional.of(subject.operand()) : Optional.empty();
  }

  /** Returns this fact for a table in which its column goes by another name. */
  public Fact about(String column) {
    Subject renamed =
        new Subject(requireNonNull(column, "column"), subject.test(), subject.operand());
    return new Fact(text, head, renamed, change, cells);
  }

  /** Returns a fact about the same subject, which says that it lies between two numbers. */
  Fact between(String from, String to) {
    Fact read = of(head + " = " + from + ".." + to);
    return new Fact(read.text, head, subject, read.change, cells);
  }

  boolean isOfTable() {
    return cells == null;
  }

  /** Returns the number whose mean this is about, for each row. */
  double[] values(Table table) {
    try {
      return subject.values(
          cells == null
              ? table
              : Table.of("values", List.of(Column.of(column(), Column.Kind.NUMBERS, cells))));
    } catch (IllegalArgumentException fault) {
      throw refuse(text, String.valueOf(fault.getMessage()));
    }
  }

  static IllegalArgumentException refuse(String text, String reason) {
    return new IllegalArgumentException(
        "the fact " + Words.quote(text) + ": " + reason + (reason.endsWith(".") ? "" : "."));
  }

  /** Returns the text that it was read from. */
  @Override
  public String toString() {
    return text;
  }
}
