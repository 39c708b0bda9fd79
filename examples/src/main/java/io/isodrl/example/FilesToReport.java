package io.isodrl.example;

import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.files.Note;
import io.isodrl.files.TablePair;
import io.isodrl.report.Report;
import io.isodrl.solver.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads two files, assesses a model of costs on them, and writes the report: SOURCE TARGET
 * REPORT.html.
 */
public final class FilesToReport {
  private FilesToReport() {}

  public static void main(String[] arguments) throws IOException {
    TablePair tables = TablePair.read(Path.of(arguments[0]), Path.of(arguments[1]));
    Loss loss = Loss.absolute("cost", "guess");
    Assessor assessor = Assessor.of(Solvers.fastest());
    Report report = Report.of(assessor.assess(tables.source(), tables.target(), loss));
    for (Note note : tables.notes()) {
      report = report.withNote(note.toString());
    }
    Files.writeString(Path.of(arguments[2]), report.html());
    System.out.println(report.headline());
  }
}
