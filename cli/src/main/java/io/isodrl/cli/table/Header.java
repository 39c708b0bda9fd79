package io.isodrl.cli.table;

import static java.util.stream.Collectors.joining;

import io.isodrl.cli.terminal.BadInput;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of a file's columns. Case and spacing matter only where they tell two apart. */
record Header(String file, List<String> names) {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\uFEFF\\u200B]+");
  private static final int MAX_LISTED = 40;

  static String fold(String name) {
    String plain = SPACES.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceAll(" ");
    return plain.strip().toLowerCase(Locale.ROOT);
  }

  boolean has(String name) {
    return matches(name).length > 0;
  }

  int indexOf(String name) {
    int[] matches = matches(name);
    if (matches.length == 0) {
      String listed = names.stream().limit(MAX_LISTED).map(BadInput::quote).collect(joining(", "));
      throw new BadInput(
          file
              + ": there is no column "
              + BadInput.quote(name)
              + ". The columns are "
              + listed
              + (names.size() > MAX_LISTED
                  ? " and " + (names.size() - MAX_LISTED) + " more."
                  : "."));
    }
    if (matches.length > 1) {
      throw new BadInput(
          file
              + ": columns "
              + (matches[0] + 1)
              + " and "
              + (matches[1] + 1)
              + " are both named "
              + BadInput.quote(name)
              + ". Rename one.");
    }
    return matches[0];
  }

  private int[] matches(String name) {
    int[] exact = where(name::equals);
    String folded = fold(name);
    return exact.length > 0 ? exact : where(other -> fold(other).equals(folded));
  }

  private int[] where(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).toArray();
  }
}
