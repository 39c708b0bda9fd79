package io.isodrl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.isodrl.support.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** One run of the command line, in this process. */
record Run(int code, String out, String err) {
  /** Runs a command whose words are split at spaces, with {@code input} on standard input. */
  static Run of(byte[] input, String command, Object... more) {
    return start(false, input, command, more);
  }

  /** Runs a command as if its output went to a terminal. */
  static Run watched(String command, Object... more) {
    return start(true, new byte[0], command, more);
  }

  private static Run start(boolean watched, byte[] input, String command, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err), watched);
    String[] words =
        Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(more).map(String::valueOf))
            .toArray(String[]::new);
    return new Run(Main.run(terminal, words), lines(out), lines(err));
  }

  /** Text for people ends its lines as the system does. CSV does not, and may hold any line end. */
  private static String lines(StringWriter written) {
    String text = written.toString();
    return text.endsWith("\r\n") ? text.replace("\r\n", "\n") : text;
  }

  static Run of(String input, String command, Object... more) {
    return of(input.getBytes(UTF_8), command, more);
  }

  JsonNode json() {
    assertThat(code).as(err).isZero();
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double number(String pointer) {
    JsonNode node = json().at(pointer);
    assertThat(node.isNumber()).as(pointer).isTrue();
    return node.doubleValue();
  }

  double[] column(int index) {
    assertThat(code).as(err).isZero();
    return out.lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }

  void isRefused(String... phrases) {
    assertThat(err.lines()).hasSize(1);
    assertThat(err).contains(phrases);
    assertThat(code).isEqualTo(2);
    assertThat(out).isEmpty();
  }
}
