package io.isodrl.cli.bound;

import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.solver.Backend;
import io.isodrl.solver.SolverException;
import io.isodrl.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "backends", description = "List the backends: what loaded, and why not.")
public final class BackendsCommand extends SolverCommand {
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Backend inUse = chosen();
    // A backend that is asked for by name must load.
    inUse.load();
    String chosen = inUse.name();
    TextTable table = new TextTable("backend", "status", "details");
    List<Json> objects = new ArrayList<>();
    for (Backend candidate : backends()) {
      boolean available = true;
      String details;
      try {
        details = candidate.load().description();
      } catch (SolverException e) {
        available = false;
        details = String.valueOf(e.getMessage());
      }
      table.row(
          candidate.name(),
          !available ? "unavailable" : candidate.name().equals(chosen) ? "in use" : "available",
          details);
      objects.add(
          new Json()
              .put("name", candidate.name())
              .put("available", available)
              .put("details", details));
    }
    if (json.wanted) {
      new Json().put("backend", chosen).put("backends", objects).print(out());
    } else {
      table.print(out());
    }
  }
}
