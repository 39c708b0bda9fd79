package io.isodrl.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Lists of columns, which are split at commas before it is known whether a name has one. */
public final class ColumnLists {
  private static final int MAX_PIECES = 8;

  private ColumnLists() {}

  /** Returns every name that some neighbouring pieces could make. */
  public static List<String> candidates(List<String> pieces) {
    List<String> names = new ArrayList<>();
    for (int from = 0; from < pieces.size(); from++) {
      for (int to = from + 1; to <= Math.min(pieces.size(), from + MAX_PIECES); to++) {
        names.add(String.join(",", pieces.subList(from, to)));
      }
    }
    return names;
  }

  /** Joins pieces that name a column together and not each by itself, as "age" and " years" may. */
  public static List<String> rejoin(List<String> pieces, Predicate<String> isName) {
    List<String> names = new ArrayList<>();
    for (int from = 0, to; from < pieces.size(); from = to) {
      to = from + 1;
      for (int end = to + 1; end <= Math.min(pieces.size(), from + MAX_PIECES); end++) {
        List<String> run = pieces.subList(from, end);
        boolean standAlone = isName.test(run.get(0)) && isName.test(run.get(run.size() - 1));
        to = !standAlone && isName.test(String.join(",", run)) ? end : to;
      }
      names.add(String.join(",", pieces.subList(from, to)));
    }
    return names;
  }
}
