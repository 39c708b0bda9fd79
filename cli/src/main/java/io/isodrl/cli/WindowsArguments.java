package io.isodrl.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a command line as java.exe would, but with every character as it was typed.
 *
 * <p>java.exe turns each character that its code page lacks into a question mark, and then expands
 * that as a wildcard, to the name of some other file. So the launcher hands the line over in the
 * environment, which is Unicode.
 */
final class WindowsArguments {
  static final String VARIABLE = "ISODRL_ARGUMENTS";

  private WindowsArguments() {}

  /**
   * Returns the words of a line. Quotes hold spaces and wildcards. A quote itself is written as two
   * within quotes, or after a backslash; only before a quote do two backslashes stand for one.
   */
  static String[] split(String line) {
    List<String> words = new ArrayList<>();
    for (int at = 0; at < line.length(); at++) {
      int start = at;
      StringBuilder word = new StringBuilder();
      boolean isQuoted = false;
      boolean hasWildcard = false;
      int backslashes = 0;
      for (; at < line.length() && (isQuoted || " \t".indexOf(line.charAt(at)) < 0); at++) {
        char next = line.charAt(at);
        if (next != '"') {
          word.append(next);
          hasWildcard |= !isQuoted && (next == '*' || next == '?');
        } else {
          word.setLength(word.length() - (backslashes + 1) / 2);
          if (backslashes % 2 == 1) {
            word.append('"');
          } else if (isQuoted && line.startsWith("\"\"", at)) {
            word.append(line.charAt(++at));
          } else {
            isQuoted = !isQuoted;
          }
        }
        backslashes = next == '\\' ? backslashes + 1 : 0;
      }
      if (at > start) {
        words.addAll(hasWildcard ? expand(word.toString()) : List.of(word.toString()));
      }
    }
    return words.toArray(String[]::new);
  }

  /** Returns the files that the last part of a path matches, or the word if there are none. */
  private static List<String> expand(String word) {
    int cut = Math.max(word.lastIndexOf('\\'), word.lastIndexOf('/')) + 1;
    String folder = word.substring(0, cut);
    String glob = word.substring(cut).replaceAll("[\\[{]", "\\\\$0");
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), glob)) {
      files.forEach(file -> names.add(folder + file.getFileName()));
    } catch (IOException | InvalidPathException noFolder) {
      return List.of(word);
    }
    return names.isEmpty() ? List.of(word) : names.stream().sorted().toList();
  }
}
