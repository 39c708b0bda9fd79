package io.isodrl.support.terminal;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jline.nativ.Kernel32;

/** A console of Windows. It is given characters and not bytes, so its code page does not matter. */
final class WindowsConsole extends Writer {
  /** The numbers that Windows gives the standard streams. */
  static final int OUT = -11;

  static final int ERR = -12;

  /** The errors of a pipe that has been ended, is being closed, or has no process at its end. */
  private static final int[] CLOSED_PIPE = {109, 232, 233};

  private final long handle;

  private WindowsConsole(long handle) {
    this.handle = handle;
  }

  /** Returns the console that a stream goes to, unless it goes to a file or a pipe. */
  static Optional<Writer> of(int stream) {
    try {
      long handle = Kernel32.GetStdHandle(stream);
      return Kernel32.GetConsoleMode(handle, new int[1]) == 0
          ? Optional.empty()
          : Optional.of(new WindowsConsole(handle));
    } catch (LinkageError blocked) {
      // A policy against libraries in the temporary folder must not stop a command.
      return Optional.empty();
    }
  }

  /** Returns whether a message, which is in the user's language, is that of a closed pipe. */
  static boolean isClosedPipe(String message) {
    return IntStream.of(CLOSED_PIPE).anyMatch(error -> describe(error).startsWith(message));
  }

  private static String describe(int error) {
    byte[] text = new byte[1024];
    int length =
        Kernel32.FormatMessageW(
            Kernel32.FORMAT_MESSAGE_FROM_SYSTEM, 0, error, 0, text, text.length / 2, null);
    return new String(text, 0, 2 * length, UTF_16LE);
  }

  @Override
  public void write(char[] text, int from, int length) throws IOException {
    int[] written = new int[1];
    for (int at = from, end = from + length; at < end; at += written[0]) {
      char[] rest = Arrays.copyOfRange(text, at, end);
      if (Kernel32.WriteConsoleW(handle, rest, rest.length, written, 0) == 0) {
        throw new IOException(Kernel32.getLastErrorMessage());
      }
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
