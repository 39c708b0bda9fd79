package io.isodrl.files.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.isodrl.files.ReadOptions.Dates;
import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.table.Column;
import io.isodrl.text.Words;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each column holds, from one batch of a file or from a source and a target together,
 * so that it is of one kind in both.
 *
 * <p>A column holds numbers, or dates, if every filled cell does. With a few stray texts it still
 * does, and those count as missing, unless it has so few values that they can all be categories.
 *
 * <p>What a file states to be text stays text, whatever it looks like. The one exception is a
 * column of many fractions, which can only be a measurement. The columns of classes are decided
 * together, since their cells are compared with each other. Whatever was not asked for stays a
 * {@link Guess}.
 */
public final class TypeInference {
  private static final int FEW_CLASSES = 20;

  /**
   * What a column turned out to be.
   *
   * @param type the one that was asked for, with an outcome resolved into numbers or classes
   * @param kind what its cells become
   * @param dateOrders the orders of day, month and year that every file allows
   * @param names the markers, such as NA, that are names among categories, which later batches add
   *     to
   * @param isFounded whether it rests on something: a cell, or what was asked for
   * @param guess is null if the cells are what was asked for, or texts as they were written
   */
  record Decision(
      ColumnType type,
      Column.Kind kind,
      Set<Dates> dateOrders,
      Set<String> names,
      boolean isFounded,
      @Nullable Guess guess) {
    boolean isDropped() {
      return guess != null && guess.fault != null;
    }

    boolean givesTexts() {
      return kind == Column.Kind.TEXTS || isDropped();
    }
  }

  private final List<Batch> batches;
  private final Map<String, ColumnRequest> requests = new LinkedHashMap<>();
  private final Map<String, Decision> decisions = new HashMap<>();

  private @Nullable Guess ofClasses;

  /** Decides at once, since converting a column's cells changes what they show. */
  public TypeInference(List<ColumnRequest> wanted, List<Batch> batches) {
    this.batches = batches;
    wanted.stream()
        .filter(ColumnRequest::readsValues)
        .forEach(request -> requests.put(request.name(), request));
    List<ColumnRequest> classes =
        requests.values().stream()
            .filter(request -> resolve(request) == ColumnType.CLASSES)
            .toList();
    for (ColumnRequest request : requests.values()) {
      decisions.put(
          request.name(), decide(request, classes.contains(request) ? classes : List.of(request)));
    }
  }

  private Decision decide(ColumnRequest request, List<ColumnRequest> together) {
    List<ParsedColumn> found = cells(request.name());
    Set<Dates> orders = EnumSet.allOf(Dates.class);
    found.forEach(cells -> orders.retainAll(cells.dates().orders()));
    ColumnType type = resolve(request);
    Column.Kind kind = kind(request, type, found);
    boolean isFounded =
        type == ColumnType.CLASSES
            || type == ColumnType.NUMBERS
            || found.stream().anyMatch(ParsedColumn::hasFilledCells);
    if (type == ColumnType.NUMBERS
        || type == ColumnType.DATES
        || type == ColumnType.ORDER
        || type == ColumnType.ORDERED_CATEGORIES) {
      return new Decision(type, kind, orders, Set.of(), isFounded, null);
    }
    boolean isClasses = type == ColumnType.CLASSES;
    if (kind == Column.Kind.NUMBERS
        && together.stream().anyMatch(one -> isStatedText(one.name()))) {
      kind = Column.Kind.TEXTS;
      if (!isClasses && !request.is(ColumnType.GROUPS)) {
        having(request.name())
            .get(0)
            .noteCategories(request.name(), "its numbers are written as text");
      }
    }
    Set<String> names = new HashSet<>();
    for (ColumnRequest one : together) {
      having(one.name()).stream()
          .limit(isClasses ? 1 : batches.size())
          .forEach(batch -> names.addAll(markersAsNames(batch, one, isClasses)));
    }
    if (kind == Column.Kind.TEXTS && type == ColumnType.GROUPS) {
      return new Decision(type, kind, orders, names, isFounded, null);
    }
    Guess guess = new Guess(isClasses, request.is(ColumnType.GROUPS), hasFewValues(found));
    ofClasses = isClasses && ofClasses == null ? guess : ofClasses;
    return new Decision(type, kind, orders, names, isFounded, isClasses ? ofClasses : guess);
  }

  private boolean isStatedText(String name) {
    List<ParsedColumn> found = cells(name);
    return having(name).stream()
            .anyMatch(batch -> batch.column(name).statesItsNumbers() && batch.tellsTextApart())
        && (hasFewValues(found) || found.stream().allMatch(ParsedColumn::isWhole));
  }

  /**
   * A marker is a name if its file states it to be text. Among classes it is also one if the caller
   * knows it, or has stated the column to be categories.
   */
  static Set<String> markersAsNames(Batch batch, ColumnRequest request, boolean isClasses) {
    ParsedColumn cells = batch.column(request.name());
    if (cells.markerRows().findAny().isEmpty()) {
      return Set.of();
    }
    // One who fills in labels for known classes means no new one by NA.
    boolean tells =
        (batch.tellsMarkersApart() || !cells.statesItsTexts())
            && (!isClasses || request.isRequired() || request.words().isEmpty());
    IntStream stated = tells ? cells.markerRows().filter(cells::mayBeName) : IntStream.empty();
    IntStream known =
        (isClasses ? cells.firstRows().filter(cells::isMarker) : IntStream.empty())
            .filter(row -> isKnown(String.valueOf(cells.spelling(row)), request));
    return IntStream.concat(stated, known)
        .mapToObj(row -> String.valueOf(cells.spelling(row)))
        .collect(toSet());
  }

  private static boolean isKnown(String marker, ColumnRequest request) {
    Pattern asWord =
        Pattern.compile(
            "(?<![\\pL\\d])" + Pattern.quote(marker) + "(?![\\pL\\d])", Pattern.CASE_INSENSITIVE);
    // Where cells may be missing, a marker is what they would look like.
    return (request.is(ColumnType.CATEGORIES) && request.isRequired())
        || (request.type() == ColumnType.CLASSES
            && request.words().stream().anyMatch(asWord.asPredicate()));
  }

  Decision of(String name) {
    return requireNonNull(decisions.get(name));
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
            || both.stream().allMatch(this::holdsClasses);
    return areClasses ? ColumnType.CLASSES : ColumnType.NUMBERS;
  }

  private static boolean holdsTexts(ParsedColumn cells) {
    return cells.countTexts() > cells.countNumbers();
  }

  private boolean holdsClasses(String name) {
    ParsedColumn cells = cells(name).get(0);
    return holdsTexts(cells)
        || (cells.distinct() <= FEW_CLASSES && (cells.isWhole() || isStatedText(name)));
  }

  private Column.Kind kind(ColumnRequest request, ColumnType type, List<ParsedColumn> found) {
    if (type == ColumnType.NUMBERS || type == ColumnType.ORDERED_CATEGORIES) {
      return Column.Kind.NUMBERS;
    }
    if (type == ColumnType.DATES) {
      return Column.Kind.DATES;
    }
    boolean isOrder = type == ColumnType.ORDER;
    if ((type == ColumnType.CLASSES
            && !markersAsNames(having(request.name()).get(0), request, true).isEmpty()
            && found.get(0).countNumbers() == 0)
        || (!isOrder && request.is(ColumnType.CATEGORIES) && needsSpellings(found))) {
      return Column.Kind.TEXTS;
    }
    refuseMismatch(request.name());
    long numbers = sum(found, ParsedColumn::countNumbers);
    long dates = sum(found, ParsedColumn::countDates);
    long strays = sum(found, ParsedColumn::countTexts) + Math.min(numbers, dates);
    if (!isOrder
        && strays > 0
        && (hasFewValues(found)
            || type == ColumnType.CLASSES
            || strays > Math.max(numbers, dates))) {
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
    return found.stream().allMatch(cells -> cells.distinct() <= Guess.FEW_VALUES);
  }

  /** As categories, 007 and 7 differ. Dates and flags are better told apart by their values. */
  private static boolean needsSpellings(List<ParsedColumn> found) {
    return sum(found, ParsedColumn::countTexts) > 0
        || sum(found, ParsedColumn::countNumbers) > sum(found, ParsedColumn::countFlags);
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
