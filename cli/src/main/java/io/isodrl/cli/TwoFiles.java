package io.isodrl.cli;

import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.TablePair;
import io.isodrl.cli.table.TablePair.Role;
import io.isodrl.cli.table.Use;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** An open source and target, whose columns go by the names that the source gives them. */
final class TwoFiles implements AutoCloseable {
  private final TableFile source;
  private final TableFile target;
  private final List<String> featurePieces;
  private final List<String> ignoredPieces;
  private final Terminal terminal;

  /** For each column that is to be read, what adds it to the pair. */
  private final Map<String, Consumer<TablePair>> plan = new LinkedHashMap<>();

  TwoFiles(
      TableFile source,
      TableFile target,
      List<String> features,
      List<String> ignored,
      Terminal terminal) {
    this.source = source;
    this.target = target;
    this.featurePieces = features;
    this.ignoredPieces = ignored;
    this.terminal = terminal;
  }

  boolean has(String column) {
    return source.header().has(column) || target.header().has(column);
  }

  /** Returns the name that a column goes by. */
  String name(String column) {
    return (source.header().has(column) || !target.header().has(column) ? source : target)
        .spelling(column);
  }

  List<String> names(List<String> pieces) {
    return ColumnLists.rejoin(pieces, this::has).stream().map(this::name).toList();
  }

  /** Returns the features that the user named, if any. */
  List<String> features() {
    return names(featurePieces);
  }

  List<String> ignored() {
    return names(ignoredPieces);
  }

  /** Returns the name of a column that the source must have. */
  String inSource(String column) {
    return source.spelling(column);
  }

  /** Returns the name of a column that the target must have. */
  String inTarget(String column) {
    String name = name(column);
    target.header().indexOf(name);
    return name;
  }

  /** Without headers, a label that the target lacks would move the columns after it. */
  void requireAligned(String label) {
    int width = target.header().names().size();
    if (target.header().names().get(0).equals("#1")
        && width < source.header().names().size()
        && source.header().indexOf(label) < width) {
      throw new BadInput(
          target.header().file()
              + ": it has fewer columns than the source and no header, so they cannot be matched."
              + " Put the label last, or add headers.");
    }
  }

  /** Asks for a column from each file that has it. The first role that it is given counts. */
  void want(String name, Role role) {
    want(name, pair -> pair.add(name, role));
  }

  /** Asks for a column, and leaves it to the caller to add it to the pair. */
  void want(String name, Consumer<TablePair> adding) {
    for (TableFile file : List.of(source, target)) {
      if (file.header().has(name)) {
        file.want(name, Use.VALUES);
      }
    }
    plan.putIfAbsent(name, adding);
  }

  /** Asks for some of the target's columns as they were written, and returns their names. */
  List<String> copy(List<String> pieces) {
    List<String> names = ColumnLists.rejoin(pieces, target.header()::has);
    target.want(names, Use.COPY);
    return names;
  }

  /**
   * Reads the columns that were asked for, and the features. Some may be stated to be categories.
   */
  TablePair read(List<String> categories) {
    List<String> ignored = ignored();
    for (String name : features()) {
      want(inTarget(inSource(name)), Role.FEATURE);
    }
    if (featurePieces.isEmpty()) {
      wantTheRest(source, target, ignored);
      wantTheRest(target, source, ignored);
    }
    TablePair pair = new TablePair(source.read(), target.read(), categories);
    plan.values().forEach(adding -> adding.accept(pair));
    return pair;
  }

  /** Returns those of some names that will be among the columns read. */
  List<String> amongRead(List<String> names) {
    return names.stream().filter(plan::containsKey).toList();
  }

  private void wantTheRest(TableFile file, TableFile other, List<String> ignored) {
    Header header = file.header();
    for (String column : header.names().stream().distinct().toList()) {
      // These are the row numbers that R and pandas write.
      if (column.isBlank() || column.matches("Unnamed: \\d+|__index_level_\\d+__")) {
        continue;
      }
      if (header.count(column) > 1 || other.header().count(column) > 1) {
        if (file.equals(source) || !source.header().has(column)) {
          terminal.note(
              "two columns are named "
                  + BadInput.quote(column)
                  + ", so neither is a feature; --features can name one by position");
        }
      } else if (!ignored.contains(name(column))) {
        wantByDefault(column, file, other);
      }
    }
  }

  private void wantByDefault(String column, TableFile file, TableFile other) {
    Optional<String> obstacle = file.obstacle(column);
    if (obstacle.isPresent()) {
      terminal.note(
          file.header().file()
              + ": column "
              + BadInput.quote(column)
              + " "
              + obstacle.get()
              + ", so it is not a feature");
    } else if (!other.header().has(column)) {
      plan.putIfAbsent(column, pair -> pair.addName(column, file.equals(source)));
    } else if (other.obstacle(column).isEmpty()) {
      want(name(column), Role.FEATURE);
    }
  }

  @Override
  public void close() {
    try {
      source.close();
    } finally {
      target.close();
    }
  }
}
