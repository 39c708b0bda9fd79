package io.isodrl.files.typing;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.table.Column;
import io.isodrl.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one column's parsed cells into a {@link Column}, batch after batch, all of one kind. */
final class ColumnConverter {
  private final ColumnRequest request;
  private final String name;
  private final ValueConverter converter;
  private final IncompleteRows incomplete;
  private TypeInference.@Nullable Decision settled;
  private @Nullable GuessCheck check;

  /** Whether rows have been converted by a guess. */
  private boolean hasGuessed;

  /** Whether the first rows had no text, so that 7.0 may be a program's way to write 7. */
  private boolean wereNumbers;

  private boolean isRounded;

  /** The cells that were taken as missing, and what to say of the first. */
  private long strays;

  private String firstStray = "";

  ColumnConverter(ColumnRequest request, ValueConverter converter, IncompleteRows incomplete) {
    this.request = request;
    this.converter = converter;
    this.incomplete = incomplete;
    name = request.name();
  }

  /** Drops a guess that does not hold for a batch, and learns its names such as NA. */
  void check(Batch batch, TypeInference types, boolean isStream) {
    if (!request.readsValues()) {
      return;
    }
    TypeInference.Decision decision = decision(types);
    Guess guess = decision.guess();
    if (guess != null && guess.fault == null && (guess.isOpen || batch.rowsBefore == 0)) {
      wereNumbers = hasGuessed ? wereNumbers : batch.column(name).countTexts() == 0;
      check = hasGuessed ? requireNonNull(check) : new GuessCheck(guess, request, decision.kind());
      guess.fault = check.fault(batch, () -> read(batch, decision), isStream && hasGuessed);
      if (guess.fault != null && decision.type() != ColumnType.CATEGORIES) {
        batch.noteCategories(name, guess.fault);
      }
    }
    boolean isClasses = decision.type() == ColumnType.CLASSES;
    if (batch.rowsBefore > 0 && decision.givesTexts() && (!isClasses || request.isRequired())) {
      decision.names().addAll(TypeInference.markersAsNames(batch, request, isClasses));
    }
  }

  /** Returns whether rows were converted by a guess that has been dropped since. */
  boolean isStale() {
    return hasGuessed && requireNonNull(settled).isDropped();
  }

  void refuseIfStale(String file) {
    if (isStale()) {
      throw new BadFile(
          Words.place(file, name)
              + "its first rows were read by their values, but "
              + requireNonNull(check).guess.fault
              + ". Read it as text, or the table whole.");
    }
  }

  /** Returns such rows as they were written. */
  Column revise(Column stale) {
    hasGuessed = false;
    Column texts =
        Column.ofTexts(name, stale.size(), row -> requireNonNull(check).written(stale, row));
    texts = request.isWritten() ? texts.writtenAs(stale::text) : texts;
    return stale.holdsClasses() ? texts.asClasses() : texts;
  }

  Column convert(Batch batch, TypeInference types) {
    if (request.type() == ColumnType.BLANK) {
      Column blank = Column.of(name, Column.Kind.NUMBERS, batch.blanks());
      return request.is(ColumnType.TEXT)
          ? blank.writtenAs(batch.column(name).written()::get)
          : blank;
    }
    ParsedColumn cells = batch.column(name);
    List<String> written = cells.written();
    Column column =
        request.readsValues()
            ? typed(batch, decision(types))
            : Column.ofTexts(
                name, batch.size, row -> written.get(row).isEmpty() ? null : written.get(row));
    if (request.is(ColumnType.ORDERED_CATEGORIES)) {
      column =
          column.rankedBy(
              request.type() == ColumnType.ORDERED_CATEGORIES ? column.borrow() : places(batch));
    } else if (request.is(ColumnType.ORDER)) {
      isRounded |= cells.hasFinerCells();
      double[] ranks = batch.isWhole() ? cells.ranksIfMerged() : null;
      column = ranks == null ? column : column.rankedBy(ranks);
    }
    if (request.readsValues() && request.is(ColumnType.TEXT) && !request.is(ColumnType.GROUPS)) {
      return column.writtenAs(written::get);
    }
    return request.is(ColumnType.GROUPS)
        ? column.writtenAs(Column.ofTexts(name, batch.size, cells::spelling)::text)
        : column;
  }

  boolean isSettled() {
    return settled != null;
  }

  /** Returns whether it may still matter how the column's numbers and dates are spelled. */
  boolean needsSpellings() {
    return settled == null
        || settled.givesTexts()
        || (settled.guess() != null && settled.guess().isOpen)
        || request.is(ColumnType.GROUPS)
        || request.is(ColumnType.ORDERED_CATEGORIES);
  }

  /** The first decision that rests on something, in either file, settles the column's kind. */
  private TypeInference.Decision decision(TypeInference types) {
    if (settled == null && (types.of(name).isFounded() || types.of(name).isDropped())) {
      settled = types.of(name);
    }
    return settled == null ? types.of(name) : settled;
  }

  private Column typed(Batch batch, TypeInference.Decision decision) {
    if (decision.type() == ColumnType.ORDERED_CATEGORIES) {
      return Column.of(name, Column.Kind.NUMBERS, places(batch));
    }
    hasGuessed |=
        decision.guess() != null && !decision.isDropped() && batch.column(name).hasFilledCells();
    Column column = decision.givesTexts() ? texts(batch, decision) : values(batch, decision);
    return decision.type() == ColumnType.CLASSES ? column.asClasses() : column;
  }

  private Column texts(Batch batch, TypeInference.Decision decision) {
    ParsedColumn cells = batch.column(name);
    // A file that states its texts leaves a marker bare where it means one.
    boolean isBareMissing = cells.statesItsTexts() && batch.tellsMarkersApart();
    boolean mayBeWhole =
        !decision.isDropped()
            && (decision.type() == ColumnType.CATEGORIES
                || (decision.type() == ColumnType.INFERRED && wereNumbers));
    Column column =
        Column.ofTexts(
            name,
            batch.size,
            row -> {
              String text = cells.spelling(row);
              if (text == null || decision.type() == ColumnType.GROUPS) {
                return text;
              }
              if (cells.isMarker(row)) {
                return (cells.mayBeName(row) || !isBareMissing) && decision.names().contains(text)
                    ? text
                    : null;
              }
              return mayBeWhole && !Double.isNaN(cells.peek(row))
                  ? GuessCheck.withoutZero(text)
                  : text;
            });
    decision.names().stream()
        .filter(column.words()::contains)
        .filter(marker -> decision.type() != ColumnType.GROUPS)
        .sorted()
        .forEach(
            marker ->
                batch.note(
                    "took "
                        + Words.quote(marker)
                        + " in "
                        + Words.quote(name)
                        + " for a name, and not for a missing value"));
    if (request.isRequired()) {
      incomplete.require(
          batch,
          name,
          column.borrow(),
          "stands for a missing value, unless it is a class by " + Advice.option("categories"),
          "");
    }
    return column;
  }

  private Column read(Batch batch, TypeInference.Decision decision) {
    return decision.kind() == Column.Kind.DATES
        ? converter.dates(batch, decision.dateOrders(), decision.type() == ColumnType.DATES)
        : Column.of(name, decision.kind(), converter.numbers(batch));
  }

  private Column values(Batch batch, TypeInference.Decision decision) {
    ParsedColumn cells = batch.column(name);
    boolean isDates = decision.kind() == Column.Kind.DATES;
    if (decision.type() == ColumnType.NUMBERS
        && request.isRequired()
        && cells.countNumbers() == 0
        && cells.countDates() > 0) {
      throw new BadFile(Words.place(batch.file, name) + "it holds dates, and numbers are needed.");
    }
    Column column = read(batch, decision);
    double[] values = column.borrow();
    String problem = isDates ? "is not a date" : "is not a number";
    if ((isDates ? cells.countDates() : cells.countNumbers()) == batch.size) {
      incomplete.accept(name);
    } else if (request.isRequired()) {
      incomplete.require(
          batch, name, values, problem, decision.type() == ColumnType.ORDER ? orderAdvice() : "");
    } else {
      checkStrays(batch, values, problem, decision.type());
    }
    return column;
  }

  private String orderAdvice() {
    return " If the column holds categories, give their order, as in "
        + Advice.option("by '" + Words.tame(name) + ":Low<Medium<High'")
        + ".";
  }

  /** A feature can do without a cell, but a label that cannot be read must not pass for none. */
  private void checkStrays(Batch batch, double[] values, String problem, ColumnType type) {
    ParsedColumn cells = batch.column(name);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row]) && cells.isFilled(row) && strays++ == 0) {
        if (type != ColumnType.INFERRED && type != ColumnType.CATEGORIES) {
          throw new BadFile(cells.describe(row, problem) + " Fix the cell, or empty it.");
        }
        firstStray =
            "%s in row %d, which %s"
                .formatted(
                    Words.quote(String.valueOf(cells.spelling(row))),
                    batch.rowsBefore + row + 1,
                    problem);
      }
    }
  }

  /**
   * Returns each row's place among the ordered categories. Case and spacing matter only to tell two
   * apart. One that is not listed is refused, since dropping its rows would hide a slip of the pen.
   */
  private double[] places(Batch batch) {
    ParsedColumn cells = batch.column(name);
    List<String> listed = request.words();
    List<String> folded = listed.stream().map(Words::fold).toList();
    Map<String, Integer> known = new HashMap<>();
    double[] places = new double[batch.size];
    for (int row = 0; row < places.length; row++) {
      String text = cells.spelling(row);
      int found =
          text == null
              ? -1
              : known.computeIfAbsent(
                  text,
                  cell ->
                      listed.contains(cell)
                          ? listed.indexOf(cell)
                          : folded.indexOf(Words.fold(cell)));
      if (text != null && found < 0 && cells.isFilled(row)) {
        throw new BadFile(
            cells.place(row)
                + Words.quote(text)
                + " is not among the categories "
                + Words.quoteAll(listed)
                + ". Add it to "
                + Advice.option("by")
                + ".");
      }
      places[row] = found < 0 ? Double.NaN : found;
    }
    if (request.isRequired()) {
      incomplete.require(batch, name, places, "is not among the categories", "");
    }
    return places;
  }

  boolean isRounded() {
    return isRounded;
  }

  /** Notes the cells that were taken as missing. */
  void finish(Set<String> notes) {
    if (strays > 0) {
      notes.add(
          "took %s of %s as missing, such as %s"
              .formatted(Words.count(strays, "cell"), Words.quote(name), firstStray));
    }
  }
}
