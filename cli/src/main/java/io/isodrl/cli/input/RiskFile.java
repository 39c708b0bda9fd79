package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A file of risks, with their masses and their order. */
public final class RiskFile {
  public record Loaded(
      Table table,
      Sample sample,
      Order order,
      List<OrderKey> keys,
      String axis,
      List<String> copied) {}

  @Option(
      names = "--risk",
      paramLabel = "COL",
      description = "The column of losses. A table needs it.")
  private @Nullable String risk;

  @Option(
      names = "--weight",
      paramLabel = "COL",
      description = "The column of the rows' masses; the default is equal masses.")
  private @Nullable String weight;

  @Mixin public final OrderedFile file = new OrderedFile();

  public boolean hasRisk() {
    return risk != null;
  }

  public String risk() {
    if (risk == null) {
      throw new BadInput("Missing required option: '--risk=COL'.");
    }
    return risk;
  }

  public Loaded load(Terminal terminal, List<String> texts) {
    String risk = risk();
    OrderedFile.Loaded loaded =
        file.load(terminal, weight == null ? List.of(risk) : List.of(risk, weight), texts);
    Table table = loaded.table();
    double[] risks = Refusals.finite(table, risk);
    Sample sample =
        weight == null ? Sample.of(risks) : Sample.of(risks, Refusals.masses(table, weight));
    return new Loaded(table, sample, loaded.order(), loaded.keys(), loaded.axis(), loaded.copied());
  }
}
