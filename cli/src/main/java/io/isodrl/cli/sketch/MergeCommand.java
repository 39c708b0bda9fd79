package io.isodrl.cli.sketch;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.TerminalCommand;
import io.isodrl.cli.input.StoredFiles;
import io.isodrl.files.OutputFile;
import io.isodrl.solver.Sketch;
import io.isodrl.table.shared.Words;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  @Override
  public void run() {
    OutputFile output = FileNames.output(out, List.of());
    Set<Path> seen = new HashSet<>();
    for (String file : files) {
      if (!seen.add(Path.of(file).toAbsolutePath().normalize())) {
        throw new BadInput(file + " is named twice, so its rows would count twice.");
      }
    }
    Sketch all = StoredFiles.sketch(files.get(0), terminal());
    for (String file : files.subList(1, files.size())) {
      Sketch next = StoredFiles.sketch(file, terminal());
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
    output.write(all::write);
    out().println("merged " + Words.count(all.rows(), "row") + " into " + out);
  }
}
