package io.isodrl.files.source;

import static java.util.stream.Collectors.joining;

import io.isodrl.files.cell.CellText;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The names of a file's columns. Case and spacing matter only where they tell two apart, and #2 is
 * the second column.
 */
public record ColumnNames(String file, List<String> names) {
  private static final Pattern POSITION = Pattern.compile("\\s*#([1-9]\\d{0,8})\\s*");
  private static final int MAX_LISTED = 40;

  private static final String NO_HEADER =
      "The header seems to be missing, since the first row holds values. Pass "
          + Advice.option("no-header");

  public boolean has(String name) {
    return matches(name).length > 0;
  }

  /** Returns the first column that answers to a name, which some column must. */
  public int find(String name) {
    return matches(name)[0];
  }

  /** Returns how many columns answer to a name. */
  public int count(String name) {
    return matches(name).length;
  }

  public int indexOf(String name) {
    int[] matches = matches(name);
    if (matches.length == 0) {
      throw new BadFile(
          file
              + ": there is no column "
              + Words.quote(name)
              + ". "
              + (seemsMissing() ? NO_HEADER + ", and name columns by position, as '#1'." : list()));
    }
    if (matches.length > 1) {
      throw new BadFile(
          "%s: columns %d and %d are both named %s. Choose one by position, as '#%d'."
              .formatted(file, matches[0] + 1, matches[1] + 1, Words.quote(name), matches[0] + 1));
    }
    // Taking a row of data for the header would lose it without a word.
    if (POSITION.matcher(name).matches()
        && CellText.isValue(names.get(matches[0]))
        && !isNumbering()) {
      throw new BadFile(
          file
              + ": "
              + NO_HEADER
              + ", or name the column "
              + Words.quote(names.get(matches[0]))
              + ".");
    }
    return matches[0];
  }

  /**
   * Returns what a column goes by: its name in the header, or its position if that is not enough.
   */
  public String nameOf(String name) {
    int index = indexOf(name);
    String spelled = names.get(index);
    if (spelled.isBlank() || Collections.frequency(names, spelled) > 1) {
      return "#" + (index + 1);
    }
    // Spaces after the separators are no part of a name, unless they alone tell it from another.
    String plain = Words.plain(spelled);
    return Arrays.equals(matches(plain), new int[] {index}) ? plain : spelled;
  }

  /** Returns whether the names look like a row of data. */
  public boolean seemsMissing() {
    return !isNumbering()
        && 2 * names.stream().filter(ColumnNames::looksLikeData).count() >= names.size();
  }

  /** Digits without a letter may also be several values, if the separator is the wrong one. */
  static boolean looksLikeData(String name) {
    return CellText.isValue(name)
        || (name.chars().anyMatch(Character::isDigit)
            && name.chars().noneMatch(c -> Character.isLetter(c) || c == '#'));
  }

  /** Returns whether the names are 0, 1, 2 and so on, as pandas writes for a bare array. */
  private boolean isNumbering() {
    return names.size() > 2
        && IntStream.range(0, names.size()).allMatch(c -> names.get(c).equals(Integer.toString(c)));
  }

  private String list() {
    return "The columns are "
        + names.stream().limit(MAX_LISTED).map(Words::quote).collect(joining(", "))
        + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more." : ".");
  }

  private int[] matches(String name) {
    int[] exact = where(name::equals);
    if (exact.length > 0) {
      return exact;
    }
    String folded = Words.fold(name);
    int[] loose = where(other -> Words.fold(other).equals(folded));
    int position =
        POSITION.matcher(name).matches() ? Integer.parseInt(name.strip().substring(1)) : 0;
    return loose.length == 0 && position > 0 && position <= names.size()
        ? new int[] {position - 1}
        : loose;
  }

  private int[] where(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).toArray();
  }
}
