package io.isodrl.files.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.isodrl.files.cell.CellCollector.Keep;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that a caller wants of one column.
 *
 * @param name what the table will call it
 * @param type gives its cells
 * @param types that and any further ones, which may add its order or its texts
 * @param words the ordered categories, the known classes, or the column that an outcome is compared
 *     with
 * @param isRequired whether a row without a value is incomplete
 */
public record ColumnRequest(
    String name, ColumnType type, Set<ColumnType> types, List<String> words, boolean isRequired) {
  public static ColumnRequest of(
      String name, ColumnType type, List<String> words, boolean isRequired) {
    return new ColumnRequest(
        requireNonNull(name, "name"), type, Set.of(type), List.copyOf(words), isRequired);
  }

  /** Returns one request for each name, in which the first type that reads values counts. */
  public static List<ColumnRequest> merge(Stream<ColumnRequest> requests) {
    Map<String, ColumnRequest> merged = new LinkedHashMap<>();
    requests.forEach(request -> merged.merge(request.name, request, ColumnRequest::and));
    return List.copyOf(merged.values());
  }

  private ColumnRequest and(ColumnRequest later) {
    Set<ColumnType> both = EnumSet.copyOf(types);
    both.addAll(later.types);
    return new ColumnRequest(
        name,
        readsValues() || later.type == ColumnType.IGNORED ? type : later.type,
        both,
        words.isEmpty() ? later.words : words,
        isRequired || later.isRequired);
  }

  public ColumnRequest optional() {
    return new ColumnRequest(name, type, types, words, false);
  }

  /** Returns this request without asking for the cells as they were written. */
  public ColumnRequest withoutText() {
    return new ColumnRequest(
        name,
        type,
        types.stream().filter(one -> one != ColumnType.TEXT).collect(toSet()),
        words,
        isRequired);
  }

  public boolean is(ColumnType wanted) {
    return types.contains(wanted);
  }

  /** Returns whether the column remembers how its cells were written. */
  boolean isWritten() {
    return is(ColumnType.TEXT) || is(ColumnType.GROUPS);
  }

  boolean mayComeLate() {
    return !isRequired
        && (is(ColumnType.OUTCOME) || is(ColumnType.CLASSES) || is(ColumnType.NUMBERS));
  }

  public boolean isOrder() {
    return is(ColumnType.ORDER) || is(ColumnType.ORDERED_CATEGORIES);
  }

  public boolean readsValues() {
    return type != ColumnType.TEXT && type != ColumnType.BLANK && type != ColumnType.IGNORED;
  }

  /** Returns what must be kept of the cells. */
  Set<Keep> keeps() {
    Set<Keep> keeps = EnumSet.noneOf(Keep.class);
    for (ColumnType one : types) {
      keeps.addAll(
          switch (one) {
            case NUMBERS, DATES -> Set.of(Keep.VALUES);
            case ORDER -> Set.of(Keep.VALUES, Keep.DIGITS);
            case CATEGORIES, CLASSES, GROUPS ->
                Set.of(Keep.VALUES, Keep.SPELLINGS, Keep.EVERY_SPELLING);
            case TEXT -> Set.of(Keep.TEXT);
            case BLANK, IGNORED -> Set.of();
            default -> Set.of(Keep.VALUES, Keep.SPELLINGS);
          });
    }
    return keeps;
  }
}
