package io.isodrl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's commands, and the command line in surroundings that are amiss. */
@EnabledOnOs(OS.LINUX)
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final String ISODRL =
      "isodrl() { \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djava.awt.headless=true"
          + " $OPTIONS io.isodrl.cli.Main \"$@\"; }\n";
  private static final String ROWS =
      "awk 'BEGIN { print \"r,s\"; for (i = 0; i < 50000; i++) print i % 7 \",\" i }' > rows.csv\n";

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static Stream<String> found(String regex, Path page) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map((MatchResult match) -> match.group(1));
  }

  private Run shell(String script) throws IOException, InterruptedException {
    Path errors = folder.resolve("errors");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", ISODRL + script)
            .directory(folder.toFile())
            .redirectError(errors.toFile());
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    shell.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = shell.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(errors));
  }

  /** A JVM for each command would take a minute in all. The shell still splits the words. */
  private Run inThisProcess(String command) throws IOException, InterruptedException {
    Run split = shell("isodrl() { printf '%s\\n' \"$@\"; }\n" + command);
    assertThat(split.code()).as(split.err()).isZero();
    List<String> words =
        split
            .out()
            .lines()
            .map(word -> word.matches("\\w+\\.[a-z]+") ? folder.resolve(word).toString() : word)
            .map(word -> word.startsWith("examples/") ? ROOT.resolve(word).toString() : word)
            .toList();
    return Run.of("", words.get(0), words.subList(1, words.size()).toArray());
  }

  /** Commands that build or need Spark are in the CI scripts, and the benchmarks test their own. */
  @ParameterizedTest
  @MethodSource("pages")
  void aPageHasWorkingCommandsAndLinks(Path page) throws IOException, InterruptedException {
    String scripts =
        Files.readString(ROOT.resolve(".ci/packaging"))
            + Files.readString(ROOT.resolve(".ci/run")).replace(" -B -q", "");
    StringBuilder script = new StringBuilder();
    for (String line : found("(?s)```sh\n(.*?)```", page).flatMap(String::lines).toList()) {
      if (line.matches("(mvn|bin/isodrl|spark-submit) .*")) {
        assertThat(scripts).contains(line.replaceFirst(" +#.*", ""));
      } else if (!line.startsWith("bin/bench ")) {
        script.append(line).append('\n');
      }
    }
    StringBuilder printed = new StringBuilder();
    for (String step : script.toString().split("(?m)^(?=isodrl |awk )", -1)) {
      Run run = step.startsWith("isodrl ") ? inThisProcess(step) : shell(step);
      assertThat(run.code()).as(step + run.err()).isZero();
      printed.append(run.out().replace('\n', ' '));
    }
    found("(?m)^> (.*)", page).forEach(quote -> assertThat(printed).contains(quote));
    for (String link : found("]\\(([^)]+)\\)", page).toList()) {
      String[] parts = link.split("#", -1);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(found("(?m)^#+ (.*)", target).map(ManualTest::anchor))
            .as(link)
            .contains(parts[1]);
      }
    }
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
  }

  @Test
  void aPlotNeedsNoTemporaryFolderAndOrToolsNamesIt() throws IOException, InterruptedException {
    Run run =
        shell(
            ROWS
                + "OPTIONS=-Djava.io.tmpdir=/nowhere\n"
                + "isodrl bound rows.csv --risk r --by s --gamma 2 --plot p.png\n"
                + "isodrl backends");
    assertThat(folder.resolve("p.png")).as(run.err()).isNotEmptyFile();
    assertThat(run.out()).contains("native libraries from /nowhere");
  }

  @Test
  void withNoFontAPlotSaysWhatToInstall() throws IOException, InterruptedException {
    Run run =
        shell(
            ROWS
                + "echo '<fontconfig/>' > fonts.conf\n"
                + "export FONTCONFIG_FILE=$PWD/fonts.conf\n"
                + "OPTIONS=-Duser.home=$PWD\n"
                + "isodrl bound rows.csv --risk r --by s --gamma 2 --plot p.png");
    assertThat(run.err().lines()).singleElement().asString().contains("fonts-dejavu-core");
    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  void aClosedPipeEndsQuietlyInAnyLanguage() throws IOException, InterruptedException {
    Run run =
        shell(
            ROWS
                + "export LC_ALL=C.UTF-8 LANGUAGE=de\n"
                + "isodrl project rows.csv --risk r --by s | head -n 1");
    assertThat(run.out()).isEqualTo("row,fitted\n");
    assertThat(run.err()).isEmpty();
  }
}
