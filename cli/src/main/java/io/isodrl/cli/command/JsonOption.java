package io.isodrl.cli.command;

import picocli.CommandLine.Option;

/** The choice between a summary for people and one for programs. */
public final class JsonOption {
  @Option(names = "--json", description = "Print JSON, with full precision.")
  public boolean wanted;
}
