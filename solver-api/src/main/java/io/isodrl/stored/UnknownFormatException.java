package io.isodrl.stored;

import java.io.IOException;

/** Says that some bytes do not start as any of the stored formats does. */
public final class UnknownFormatException extends IOException {
  private static final long serialVersionUID = 1;

  public UnknownFormatException(String message) {
    super(message);
  }
}
