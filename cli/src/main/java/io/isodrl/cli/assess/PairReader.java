package io.isodrl.cli.assess;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.ColumnChoice;
import io.isodrl.cli.input.ColumnLists;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.TableFile;
import io.isodrl.files.TablePair;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An open source and target. It turns the names in options into the columns to read from both. */
final class PairReader extends ColumnChoice implements AutoCloseable {
  private final TableInput input;
  private final TableFile source;
  private final TableFile target;
  private final List<String> features;
  private final List<String> ignored;
  private final long seed;

  /** Takes the pieces of --features and --ignore. */
  PairReader(
      TableInput input,
      TableFile source,
      TableFile target,
      List<String> features,
      List<String> ignored,
      long seed) {
    this.input = input;
    this.source = source;
    this.target = target;
    this.features = names(features);
    this.ignored = names(ignored);
    this.seed = seed;
  }

  boolean has(String column) {
    return source.has(column) || target.has(column);
  }

  /** Returns the name that a column goes by, which is the source's if it has one. */
  private String name(String column) {
    return (source.has(column) || !target.has(column) ? source : target).nameOf(column);
  }

  @Override
  public List<String> names(List<String> pieces) {
    return ColumnLists.rejoin(pieces, this::has).stream().map(this::name).toList();
  }

  @Override
  public String inSource(String column) {
    return source.nameOf(column);
  }

  /** Returns the name of a column that the target must have. */
  String inTarget(String column) {
    String name = name(column);
    target.indexOf(name);
    return name;
  }

  /** Asks for a column of the target that an option may name, and returns what it goes by. */
  @Nullable String wantInTarget(@Nullable String column, Function<String, ColumnSpec> spec) {
    if (column == null) {
      return null;
    }
    String name = inTarget(column);
    wantAlso(name, spec.apply(name));
    return name;
  }

  /** Without headers, a label that the target lacks would move the columns after it. */
  @Override
  public String label(String column) {
    int width = target.columns().size();
    if (target.columns().get(0).equals("#1")
        && width < source.columns().size()
        && source.indexOf(column) < width) {
      throw new BadInput(
          target.name()
              + ": it has fewer columns than the source and no header, so they cannot be matched."
              + " Put the label last, or add headers.");
    }
    return inSource(column);
  }

  /**
   * Asks for some of the target's columns as they were written. Returns their names by the user's.
   */
  Map<String, String> copy(List<String> pieces) {
    Map<String, String> names = new LinkedHashMap<>();
    ColumnLists.rejoin(pieces, target::has)
        .forEach(given -> names.put(given, inTarget(target.nameOf(given))));
    names.values().forEach(name -> specs.add(ColumnSpec.text(name)));
    return names;
  }

  /**
   * Reads the columns that were asked for, and the features. Some may be stated to be categories.
   */
  PairInput read(List<String> categories) {
    features.forEach(name -> inTarget(inSource(name)));
    Predicate<String> isRead =
        name ->
            wanted.contains(name)
                || (features.isEmpty() ? !ignored.contains(name) : features.contains(name));
    List<String> stated = names(categories).stream().filter(isRead).toList();
    stated.forEach(name -> specs.add(ColumnSpec.categories(name)));
    features.forEach(name -> want(name, ColumnSpec.inferred(name)));
    ignored.forEach(name -> specs.add(ColumnSpec.ignored(name)));
    TablePair tables =
        features.isEmpty()
            ? TablePair.readShared(source, target, specs)
            : TablePair.read(source, target, specs);
    input.tellNotes();
    return new PairInput(
        tables, features, ignored.stream().filter(wanted::contains).toList(), stated, seed);
  }

  @Override
  public void close() {
    input.close();
  }
}
