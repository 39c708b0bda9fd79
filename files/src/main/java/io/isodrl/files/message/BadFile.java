package io.isodrl.files.message;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/**
 * A fault in a file. Its message is one line that says what to change, and may hold {@link Advice}.
 */
public final class BadFile extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadFile(String message) {
    super(message);
  }

  /** Reports a file that cannot be read or written. */
  public static BadFile of(Object file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof CharacterCodingException) {
      reason = "the text is not in the expected encoding. Pass " + Advice.option("encoding");
    }
    BadFile refusal = new BadFile(file + ": " + reason + ".");
    refusal.initCause(cause);
    return refusal;
  }
}
