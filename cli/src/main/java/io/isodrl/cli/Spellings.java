package io.isodrl.cli;

import java.util.Map;

/** Other names of options, which scripts may use. Help and messages have only the usual ones. */
final class Spellings {
  private static final Map<String, Map<String, String>> BY_COMMAND =
      Map.of(
          "intervals", Map.of("--response", "--label"),
          "bound", Map.of("--weights-out", "--out"));

  private Spellings() {}

  /** Returns the arguments with each option under its usual name. */
  static String[] usual(String[] arguments) {
    String[] usual = arguments.clone();
    // After two dashes, every word is the name of a file.
    for (int k = 1; k < usual.length && !usual[k].equals("--"); k++) {
      String name = usual[k].split("=", 2)[0];
      usual[k] =
          BY_COMMAND.getOrDefault(usual[0], Map.of()).getOrDefault(name, name)
              + usual[k].substring(name.length());
    }
    return usual;
  }
}
