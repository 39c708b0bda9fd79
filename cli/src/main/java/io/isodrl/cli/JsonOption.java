package io.isodrl.cli;

import picocli.CommandLine.Option;

/** The choice between a summary for people and one for programs. */
final class JsonOption {
  @Option(names = "--json", description = "Print JSON, with full precision.")
  boolean wanted;
}
