package io.isodrl.cli.terminal;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A fault in what the user gave. Its message is one line that says what to change. */
public final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int MAX_QUOTED = 60;

  public BadInput(String message) {
    super(message);
  }

  /** Reports a file that cannot be read or written. */
  public static BadInput of(Object file, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "no such file or folder"
            : cause instanceof AccessDeniedException
                ? "permission denied"
                : cause instanceof CharacterCodingException
                    ? "the text is not in the expected encoding. Pass --encoding"
                    : cause.getMessage();
    return new BadInput(file + ": " + reason + ".");
  }

  /** Quotes a file's text for a message: short, on one line, and with no control character. */
  public static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }
}
