package io.isodrl.cli.table;

import io.isodrl.assess.data.Column;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.DateOrder;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.terminal.BadInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two tables whose columns get their types together, so that a column is of one type in both.
 *
 * <p>A column holds numbers, or dates, if every filled cell does. With a few stray texts it still
 * does, and those count as missing, unless it has so few values that they can all be categories.
 */
public final class TablePair {
  private static final int FEW_VALUES = 50;
  private static final int FEW_CLASSES = 20;

  /** One table, with its columns under the names that both share. */
  public record Side(Table table, Frame frame) {}

  private static final class Part {
    final Draft draft;
    final List<Column> columns = new ArrayList<>();
    private double[] blanks = new double[0];

    Part(Draft draft) {
      this.draft = draft;
    }

    double[] blanks() {
      if (blanks.length == 0) {
        blanks = new double[draft.size];
        Arrays.fill(blanks, Double.NaN);
      }
      return blanks;
    }

    Side finish() {
      Table table = draft.finish();
      Frame frame = Frame.named(table.file());
      for (Column column : columns) {
        frame = frame.with(table.size() == draft.size ? column : column.pick(table.kept()));
      }
      return new Side(table, frame);
    }
  }

  /** A column in one table. */
  private record Found(Part part, String name) {
    ReadColumn cells() {
      return part.draft.column(name);
    }
  }

  /** What a column is for, which decides how complete it must be. */
  public enum Role {
    /** Any cell may be missing. */
    FEATURE,

    /** As a feature, but a text such as NA is a name. */
    GROUP,

    /** Each source row needs a class. */
    CLASS,

    /** Each source row needs a number, and a stray text is a fault in the target too. */
    NUMBER,

    /** Each row of both tables needs a number or a date. */
    ORDER
  }

  private final Part source;
  private final Part target;
  private final List<String> categories;

  /** Takes the names of the columns that hold categories, whatever those look like. */
  public TablePair(Draft source, Draft target, List<String> categories) {
    this.categories = categories;
    this.source = new Part(source);
    this.target = new Part(target);
  }

  /** Adds a column to each table that has it. */
  public void add(String name, Role role) {
    List<Found> found =
        Stream.of(source, target)
            .filter(part -> part.draft.header.has(name))
            .map(part -> new Found(part, name))
            .toList();
    Column.Kind kind =
        role == Role.NUMBER
            ? Column.Kind.NUMBERS
            : (role == Role.GROUP && spellsMarkers(found.get(found.size() - 1)))
                    || (role != Role.ORDER && categories.contains(name) && needsSpellings(found))
                ? Column.Kind.TEXTS
                : kind(found, role == Role.ORDER);
    for (Found one : found) {
      boolean isNeeded = role == Role.ORDER || (isOutcome(role) && one.part == source);
      one.part.columns.add(
          kind == Column.Kind.TEXTS
              ? texts(name, one, isNeeded, role)
              : values(name, kind, one, found, isNeeded, role));
    }
  }

  /**
   * As categories, 007 and 7 differ. Dates and flags are better told apart by their values, and so
   * must numbers be if there are too many for their spellings to have been kept.
   */
  private static boolean needsSpellings(List<Found> found) {
    return sum(found, ReadColumn::countTexts) > 0
        || (sum(found, ReadColumn::countNumbers) > sum(found, ReadColumn::countFlags)
            && found.stream().allMatch(one -> one.cells().hasEverySpelling()));
  }

  public boolean isCategories(String name) {
    return categories.contains(name);
  }

  private static boolean spellsMarkers(Found one) {
    return IntStream.range(0, one.part.draft.size)
        .anyMatch(row -> !one.cells().isFilled(row) && one.cells().spelling(row) != null);
  }

  private static boolean isOutcome(Role role) {
    return role == Role.CLASS || role == Role.NUMBER;
  }

  /** Returns whether a column of the source holds mostly texts, or a few whole numbers. */
  public boolean holdsClasses(String inSource) {
    ReadColumn cells = source.draft.column(inSource);
    return holdsTexts(inSource) || (cells.distinct() <= FEW_CLASSES && cells.isWhole());
  }

  public boolean holdsTexts(String inSource) {
    return source.draft.column(inSource).countTexts()
        > source.draft.column(inSource).countNumbers();
  }

  public int distinct(String inSource) {
    return source.draft.column(inSource).distinct();
  }

  /**
   * Returns how the target first spells each value of a column, by the name that a frame gives it.
   */
  public Map<String, String> spellings(String name) {
    Column column =
        target.columns.stream()
            .filter(added -> added.name().equals(name))
            .findFirst()
            .orElseThrow();
    Map<Double, String> firsts = new HashMap<>();
    for (int row = 0; row < column.size(); row++) {
      firsts.putIfAbsent(
          column.number(row), String.valueOf(target.draft.column(name).spelling(row)));
    }
    Map<String, String> spellings = new HashMap<>();
    firsts.forEach((value, spelled) -> spellings.put(column.describe(value), spelled));
    return spellings;
  }

  /** Adds a column of both tables as the places of its ordered categories. */
  public void addOrdered(String name, List<String> categories) {
    for (Found one : List.of(new Found(source, name), new Found(target, name))) {
      one.part.columns.add(
          Column.of(name, Column.Kind.NUMBERS, one.part.draft.places(one.name, categories)));
    }
  }

  /** Adds a column that is known by its name alone, because the other table lacks it. */
  public void addName(String name, boolean ofSource) {
    Part part = ofSource ? source : target;
    part.columns.add(Column.of(name, Column.Kind.NUMBERS, part.blanks()));
  }

  private static Column.Kind kind(List<Found> found, boolean isOrdered) {
    long numbers = sum(found, ReadColumn::countNumbers);
    long dates = sum(found, ReadColumn::countDates);
    long texts = sum(found, ReadColumn::countTexts);
    ToIntFunction<ReadColumn> fitting =
        numbers >= dates ? ReadColumn::countNumbers : ReadColumn::countDates;
    long strays = texts + Math.min(numbers, dates);
    boolean isFew = found.stream().allMatch(one -> one.cells().distinct() <= FEW_VALUES);
    boolean clashes = found.stream().anyMatch(one -> one.cells().marks().size() > 1);
    if (found.size() > 1) {
      refuseMismatch(found.get(0), found.get(1));
    }
    if (!isOrdered && (strays > 0 || clashes) && (isFew || strays > sum(found, fitting))) {
      return Column.Kind.TEXTS;
    }
    return dates > numbers
        ? Column.Kind.DATES
        : numbers > 0 && sum(found, ReadColumn::countFlags) == numbers
            ? Column.Kind.BOOLEANS
            : Column.Kind.NUMBERS;
  }

  /** Where one table has only what the other has none of, one of them was written another way. */
  private static void refuseMismatch(Found first, Found second) {
    List<String> these = holdings(first.cells());
    List<String> those = holdings(second.cells());
    if (!these.isEmpty() && !those.isEmpty() && these.stream().noneMatch(those::contains)) {
      throw new BadInput(
          second.part.draft.place(second.name)
              + "it holds %s, but %s in %s. Write both one way, or leave the column out with --ignore."
                  .formatted(
                      String.join(" and ", those),
                      String.join(" and ", these),
                      first.part.draft.header.file()));
    }
  }

  private static List<String> holdings(ReadColumn cells) {
    int[] counts = {cells.countNumbers(), cells.countDates(), cells.countTexts()};
    return IntStream.range(0, counts.length)
        .filter(k -> counts[k] > 0)
        .mapToObj(List.of("numbers", "dates", "texts")::get)
        .toList();
  }

  private static long sum(List<Found> found, ToIntFunction<ReadColumn> count) {
    return found.stream().mapToLong(one -> count.applyAsInt(one.cells())).sum();
  }

  private Column texts(String name, Found one, boolean isNeeded, Role role) {
    if (isNeeded) {
      one.part.draft.needTexts(one.name);
    }
    @Nullable String[] texts = new String[one.part.draft.size];
    Arrays.setAll(texts, role == Role.GROUP ? one.cells()::spelling : one.cells()::text);
    for (int row = 0; row < texts.length && role == Role.FEATURE && isCategories(name); row++) {
      // One missing cell makes pandas write 7 as 7.0, in that table alone.
      String text = texts[row];
      if (text != null && text.endsWith(".0") && !Double.isNaN(one.cells().peek(row))) {
        texts[row] = text.substring(0, text.length() - 2);
      }
    }
    return Column.ofTexts(name, texts);
  }

  private static Column values(
      String name, Column.Kind kind, Found one, List<Found> found, boolean isNeeded, Role role) {
    Draft draft = one.part.draft;
    boolean isDates = kind == Column.Kind.DATES;
    double[] values =
        isDates ? draft.asDates(one.name, sharedOrders(found)) : draft.asNumbers(one.name);
    String problem = isDates ? "is not a date" : "is not a number";
    ReadColumn cells = one.cells();
    int[] strays =
        IntStream.range(0, draft.size)
            .filter(row -> Double.isNaN(values[row]) && cells.isFilled(row))
            .toArray();
    if (isNeeded) {
      draft.need(one.name, values, problem, role == Role.ORDER ? Draft.orderAdvice(name) : "");
    } else if (strays.length > 0 && isOutcome(role)) {
      throw new BadInput(cells.describe(strays[0], problem) + " Fix the cell, or empty it.");
    } else if (strays.length > 0) {
      draft.note(
          "took %s of %s as missing, such as %s in row %d, which %s"
              .formatted(
                  Words.count(strays.length, "cell"),
                  BadInput.quote(name),
                  BadInput.quote(String.valueOf(cells.text(strays[0]))),
                  strays[0] + 1,
                  problem));
    }
    return Column.of(name, kind, values);
  }

  private static Set<DateOrder> sharedOrders(List<Found> found) {
    Set<DateOrder> orders = found.get(0).cells().dateOrders();
    found.forEach(one -> orders.retainAll(one.cells().dateOrders()));
    return orders;
  }

  /** Returns the source and the target. */
  public List<Side> finish() {
    return List.of(source.finish(), target.finish());
  }
}
