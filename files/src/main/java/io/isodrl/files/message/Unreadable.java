package io.isodrl.files.message;

import java.io.IOException;

/** A file that cannot be read, for a cause that is known: damage, a limit, or a feature. */
public final class Unreadable extends IOException {
  private static final long serialVersionUID = 1;

  public Unreadable(String cause) {
    super(cause);
  }

  /** Reports what proves a file to be damaged. */
  public static Unreadable damaged(String proof) {
    return new Unreadable("it is damaged or cut short: " + proof);
  }
}
