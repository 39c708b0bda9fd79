package io.isodrl.cli.sketch;

import static java.util.Objects.requireNonNull;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.TerminalCommand;
import io.isodrl.cli.input.KeyLabels;
import io.isodrl.cli.input.StoredFiles;
import io.isodrl.files.OutputFile;
import io.isodrl.solver.Sketch;
import io.isodrl.text.Words;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Combine sketches into that of all their rows.")
public final class MergeCommand extends TerminalCommand {
  @Parameters(paramLabel = "SKETCH", arity = "1..*", description = "Files from sketch or merge.")
  private List<String> files = List.of();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "SKETCH",
      description = "The file to write. It may be one of those that are merged.")
  private Path out;

  private final Set<String> notes = new TreeSet<>();
  private @Nullable Sketch all;
  private int mostBins;

  @Override
  public void run() {
    OutputFile output = FileNames.output(out, List.of());
    Set<Path> seen = new HashSet<>();
    for (String file : files) {
      if (!seen.add(Path.of(file).toAbsolutePath().normalize())) {
        throw new BadInput(file + " is named twice, so its rows would count twice.");
      }
    }
    for (String file : files) {
      StoredFiles.eachSketch(file, terminal(), next -> add(next, file));
    }
    Sketch merged = requireNonNull(all);
    output.write(merged::write);
    if (merged.bins() < mostBins) {
      notes.add(
          "the sketches have from %d to %d bins, so the result has %1$d"
              .formatted(merged.bins(), mostBins));
    }
    notes.forEach(terminal()::note);
    out().println("merged " + Words.count(merged.rows(), "row") + " into " + out);
  }

  private void add(Sketch next, String file) {
    mostBins = Math.max(mostBins, next.bins());
    if (all == null) {
      all = next;
      return;
    }
    respell(next, all.labels());
    try {
      all.merge(next);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          files.get(0)
              + " and "
              + file
              + ": "
              + String.valueOf(e.getMessage()).replaceAll("\\p{Cc}", "?")
              + ".");
    }
  }

  /** Names and categories match whatever their case and spacing, as they do in a table. */
  private void respell(Sketch next, Map<String, String> spellings) {
    next.labels()
        .forEach(
            (key, text) -> {
              String first = spellings.getOrDefault(key, text);
              if (KeyLabels.holdsName(key)
                  && !first.equals(text)
                  && Words.fold(first).equals(Words.fold(text))) {
                next.label(key, first);
                notes.add("took " + Words.quote(text) + " for " + Words.quote(first));
              }
            });
  }
}
