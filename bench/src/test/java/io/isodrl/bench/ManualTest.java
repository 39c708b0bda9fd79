package io.isodrl.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ManualTest {
  /** They take minutes each, so they are parsed and not run. */
  @Test
  void everyBenchmarkThatTheManualNamesExistsWithItsOptions() throws IOException {
    List<String> commands = new ArrayList<>();
    try (Stream<Path> docs = Files.list(Path.of("..", "docs"))) {
      for (Path page : docs.filter(Files::isRegularFile).toList()) {
        Pattern.compile("bin/bench ([^`#\n]+)")
            .matcher(Files.readString(page))
            .results()
            .forEach(match -> commands.add(match.group(1).strip()));
      }
    }
    assertThat(commands)
        .isNotEmpty()
        .allSatisfy(
            command ->
                assertThat(
                        new CommandLine(Bench.class)
                            .setCaseInsensitiveEnumValuesAllowed(true)
                            .parseArgs(command.split(" ", -1))
                            .hasSubcommand())
                    .isTrue());
  }
}
