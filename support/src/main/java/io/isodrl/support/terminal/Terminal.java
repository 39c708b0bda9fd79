package io.isodrl.support.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import java.util.Optional;

/**
 * Where a command reads and writes.
 *
 * @param in standard input
 * @param out takes results
 * @param err takes notes, warnings and progress
 * @param interactive whether a person is watching {@code err}
 * @param readByEye whether {@code out} goes to a person too, and not to a file or a program
 */
public record Terminal(
    InputStream in, PrintWriter out, PrintWriter err, boolean interactive, boolean readByEye) {
  public static final boolean IS_WINDOWS = File.separatorChar == '\\';

  /** Takes streams of which a person watches both or neither. */
  public Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    this(in, out, err, interactive, interactive);
  }

  /** Returns this process's streams. A shell's launcher says which of them are terminals. */
  public static Terminal system() {
    Optional<Writer> out = IS_WINDOWS ? WindowsConsole.of(WindowsConsole.OUT) : Optional.empty();
    Optional<Writer> err = IS_WINDOWS ? WindowsConsole.of(WindowsConsole.ERR) : Optional.empty();
    return new Terminal(
        System.in,
        printer(out, new StandardOutput(), false),
        printer(err, System.err, true),
        err.isPresent() || Boolean.getBoolean("isodrl.terminal"),
        out.isPresent() || Boolean.getBoolean("isodrl.screen"));
  }

  private static PrintWriter printer(
      Optional<Writer> console, OutputStream bytes, boolean flushes) {
    return new PrintWriter(
        new BufferedWriter(console.orElse(new OutputStreamWriter(bytes, UTF_8))), flushes);
  }

  /** Returns these streams for a job that should draw no progress. */
  public Terminal unwatched() {
    return new Terminal(in, out, err, false, readByEye);
  }

  /** Tells the user something that is not a result. */
  public void note(String message) {
    err.println("isodrl: " + message);
  }

  /** Ends the process quietly when its reader, such as {@code head}, has had enough. */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        super.write(bytes, from, length);
      } catch (IOException e) {
        if (isClosedPipe(e)) {
          System.exit(1);
        }
        throw e;
      }
    }

    /** The message is in the user's language, so it is compared with that of a pipe of our own. */
    private static boolean isClosedPipe(IOException fault) throws IOException {
      if (IS_WINDOWS) {
        // There, Java's own pipes are sockets.
        return WindowsConsole.isClosedPipe(String.valueOf(fault.getMessage()));
      }
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
        return false;
      } catch (IOException closed) {
        return Objects.equals(closed.getMessage(), fault.getMessage());
      }
    }
  }
}
