package io.isodrl.files.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.isodrl.files.cell.DateOrder;
import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.table.Column;
import io.isodrl.table.shared.Words;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Decides what each column holds, from one batch of a file or from a source and a target together,
 * so that it is of one kind in both.
 *
 * <p>A column holds numbers, or dates, if every filled cell does. With a few stray texts it still
 * does, and those count as missing, unless it has so few values that they can all be categories.
 */
public final class TypeInference {
  private static final int FEW_VALUES = 50;
  private static final int FEW_CLASSES = 20;

  /**
   * What a column turned out to be.
   *
   * @param type the one that was asked for, with an outcome resolved into numbers or classes
   * @param kind what its cells become
   * @param dateOrders the orders of day, month and year that every file allows
   */
  record Decision(ColumnType type, Column.Kind kind, Set<DateOrder> dateOrders) {}

  private final List<Batch> batches;
  private final Map<String, ColumnRequest> requests = new LinkedHashMap<>();
  private final Map<String, Decision> decisions = new HashMap<>();

  /** Decides at once, since converting a column's cells changes what they show. */
  public TypeInference(List<ColumnRequest> wanted, List<Batch> batches) {
    this.batches = batches;
    wanted.stream()
        .filter(ColumnRequest::readsValues)
        .forEach(request -> requests.put(request.name(), request));
    for (ColumnRequest request : requests.values()) {
      List<ParsedColumn> found = cells(request.name());
      Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
      found.forEach(cells -> orders.retainAll(cells.dateOrders()));
      ColumnType type = resolve(request);
      decisions.put(request.name(), new Decision(type, kind(request, type, found), orders));
    }
  }

  Decision of(String name) {
    return requireNonNull(decisions.get(name));
  }

  /** Returns the columns that hold classes. */
  public Set<String> classes() {
    return decisions.keySet().stream()
        .filter(name -> of(name).type == ColumnType.CLASSES)
        .collect(toSet());
  }

  private List<Batch> having(String name) {
    return batches.stream().filter(batch -> batch.has(name)).toList();
  }

  private List<ParsedColumn> cells(String name) {
    return having(name).stream().map(batch -> batch.column(name)).toList();
  }

  private ColumnType resolve(ColumnRequest request) {
    if (request.type() != ColumnType.OUTCOME) {
      return request.type();
    }
    List<String> both = List.of(request.name(), request.words().get(0));
    boolean areClasses =
        holdsTexts(cells(request.name()).get(0))
            || both.stream()
                .anyMatch(name -> requireNonNull(requests.get(name)).is(ColumnType.CATEGORIES))
            || both.stream().map(name -> cells(name).get(0)).allMatch(TypeInference::holdsClasses);
    return areClasses ? ColumnType.CLASSES : ColumnType.NUMBERS;
  }

  private static boolean holdsTexts(ParsedColumn cells) {
    return cells.countTexts() > cells.countNumbers();
  }

  private static boolean holdsClasses(ParsedColumn cells) {
    return holdsTexts(cells) || (cells.distinct() <= FEW_CLASSES && cells.isWhole());
  }

  private Column.Kind kind(ColumnRequest request, ColumnType type, List<ParsedColumn> found) {
    if (type == ColumnType.NUMBERS || type == ColumnType.ORDERED_CATEGORIES) {
      return Column.Kind.NUMBERS;
    }
    boolean isOrder = type == ColumnType.ORDER;
    if ((type == ColumnType.GROUPS && found.get(found.size() - 1).spellsMarkers())
        || (!isOrder && request.is(ColumnType.CATEGORIES) && needsSpellings(found))) {
      return Column.Kind.TEXTS;
    }
    refuseMismatch(request.name());
    long numbers = sum(found, ParsedColumn::countNumbers);
    long dates = sum(found, ParsedColumn::countDates);
    long strays = sum(found, ParsedColumn::countTexts) + Math.min(numbers, dates);
    boolean clashes = found.stream().anyMatch(cells -> cells.marks().size() > 1);
    if (!isOrder
        && (strays > 0 || clashes)
        && (hasFewValues(found) || strays > Math.max(numbers, dates))) {
      return Column.Kind.TEXTS;
    }
    if (dates > numbers) {
      return Column.Kind.DATES;
    }
    return numbers > 0 && sum(found, ParsedColumn::countFlags) == numbers
        ? Column.Kind.BOOLEANS
        : Column.Kind.NUMBERS;
  }

  private static boolean hasFewValues(List<ParsedColumn> found) {
    return found.stream().allMatch(cells -> cells.distinct() <= FEW_VALUES);
  }

  /**
   * As categories, 007 and 7 differ. Dates and flags are better told apart by their values, and so
   * must numbers be if there are too many for their spellings to have been kept.
   */
  private static boolean needsSpellings(List<ParsedColumn> found) {
    return sum(found, ParsedColumn::countTexts) > 0
        || (sum(found, ParsedColumn::countNumbers) > sum(found, ParsedColumn::countFlags)
            && found.stream().allMatch(ParsedColumn::hasEverySpelling));
  }

  /** Where one table has only what the other has none of, one of them was written another way. */
  private void refuseMismatch(String name) {
    List<Batch> both = having(name);
    Batch last = both.get(both.size() - 1);
    List<String> these = holdings(both.get(0).column(name));
    List<String> those = holdings(last.column(name));
    if (!these.isEmpty() && !those.isEmpty() && these.stream().noneMatch(those::contains)) {
      throw new BadFile(
          Words.place(last.file, name)
              + "it holds %s, but %s in %s. Write both one way, or leave the column out with %s."
                  .formatted(
                      String.join(" and ", those),
                      String.join(" and ", these),
                      both.get(0).file,
                      Advice.option("ignore")));
    }
  }

  private static List<String> holdings(ParsedColumn cells) {
    int[] counts = {cells.countNumbers(), cells.countDates(), cells.countTexts()};
    return IntStream.range(0, counts.length)
        .filter(k -> counts[k] > 0)
        .mapToObj(List.of("numbers", "dates", "texts")::get)
        .toList();
  }

  private static long sum(List<ParsedColumn> found, ToIntFunction<ParsedColumn> count) {
    return found.stream().mapToLong(count::applyAsInt).sum();
  }
}
