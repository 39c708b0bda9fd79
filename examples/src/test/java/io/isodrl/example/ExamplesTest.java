package io.isodrl.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private static double[] printed(Consumer<String[]> main) {
    PrintStream original = System.out;
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured, true, UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(original);
    }
    return captured
        .toString(UTF_8)
        .lines()
        .mapToDouble(line -> Double.parseDouble(line.replace(',', '.')))
        .toArray();
  }

  @Test
  void eachPrintsWhatAHandCalculationGives() {
    // The fit is 0.1, four times 0.45, and 0.8; a bound is half the mean plus half the top third's.
    assertThat(printed(FirstBound::main)).containsExactly(0.45, 0.5375, 0.65);
    assertThat(printed(ServiceLoop::main))
        .containsExactly(new double[] {0.75, 0.75, 0.75}, within(0.02));
    // The harder half fails three times in four, and once the window has turned over, half as
    // often.
    assertThat(printed(WindowService::main))
        .containsExactly(new double[] {0.75, 0.375}, within(0.02));
    // The fits are 4, 8, 1, 1 and 6, 6, 1, 1. The top 2/5 or 1/4 gets Γ, and the rest 1/Γ.
    assertThat(printed(GroupsAndColumns::main))
        .containsExactly(new double[] {4.5, 6.5, 13 / 3.0, 31 / 6.0}, within(1e-4));
    // The fit has variance 1/8, and the excess is the root of radius times variance.
    assertThat(printed(RadiusSweep::main)).containsExactly(0.05, 0.1, 0.2, 0.18);
    // Over difficulties from ½ to 1, the share of scores above t is 2(1 − t + t log t).
    assertThat(printed(ClassifierCalibration::main))
        .containsExactly(new double[] {0.701, 0, 1}, within(0.02));
    // The weights ½ and 3/2 have exactly that divergence.
    assertThat(printed(CustomDivergence::main)).containsExactly(0.75);
    // The target's mean age is 20 + 60 × 2/3.
    assertThat(printed(TwoTables::main)).containsExactly(new double[] {6, 6.1, 12}, within(0.09));
    // The fit is 0, ½, ½, 1, limited to 0.1 and 0.9. With a fifth risk of 1, the top half has 0.9.
    assertThat(printed(KeepingThings::main))
        .containsExactly(new double[] {0.5, 0.7, 0.9}, within(1e-12));
    // The noisy rows always lose more, so this is least squares with weights ¾ and 3/2: 39/15.
    assertThat(printed(RobustTraining::main)).containsExactly(new double[] {2.6}, within(0.002));
    // A mean age of 65 gives an error of 6.5, and one of 50 gives 5.
    assertThat(printed(BatchService::main)).containsExactly(3, 7, 11);
    // The oldest have 0.15 more of the mass than the youngest, and the middle lies between them. So
    // they have from 1.15/3 to 1.3/3, and the loss is 1 plus three times that.
    assertThat(printed(StressTests::main)).containsExactly(2.15, 2.3, 2.15, 2.3);
    assertThat(printed(CustomBackend::main)).containsExactly(2);
  }

  @Test
  void thoseThatReadFilesGiveWhatTheFilesHold(@TempDir Path folder) throws IOException {
    // Every guess is off by 2, and the source is saved as a German spreadsheet would.
    Path source =
        Files.writeString(
            folder.resolve("old.csv"),
            lines("age;guess;cost", row -> row % 9 + ";10,5;" + (row % 2 == 0 ? "8,5" : "12,5")));
    Path target =
        Files.writeString(
            folder.resolve("new.jsonl"),
            lines("", row -> "{\"age\":" + row % 7 + ",\"guess\":10.5}"));
    Path page = folder.resolve("report.html");
    FilesToReport.main(new String[] {source.toString(), target.toString(), page.toString()});
    assertThat(page)
        .content(UTF_8)
        .contains("It was 2.", "200 rows of new.jsonl", "read commas as decimal marks");
    // The later day has half of the rows, and all of the loss.
    Path days =
        Files.writeString(
            folder.resolve("days.csv"),
            lines("day,loss", row -> "2024-01-0" + (1 + row % 2) + "," + 3 * (row % 2)));
    assertThat(printed(none -> LongFile.main(new String[] {days.toString()}))).containsExactly(3);
  }

  private static String lines(String header, IntFunction<String> row) {
    return IntStream.range(0, 200).mapToObj(row).collect(joining("\n", header + "\n", "\n"));
  }

  @Test
  void everySnippetInTheManualComesFromAnExample() throws IOException {
    String sources =
        read(Path.of("src", "main", "java"))
            + read(Path.of("..", "spark", "src", "test", "java", "io", "isodrl", "example"))
            + read(Path.of("..", "spark", "src", "test", "python"));
    String manual = read(Path.of("..", "README.md")) + read(Path.of("..", "docs"));
    List<String> snippets =
        Pattern.compile("(?s)```(?:java|python)\n(.*?)```")
            .matcher(manual)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(snippets)
        .isNotEmpty()
        .allSatisfy(snippet -> assertThat(sources).containsIgnoringWhitespaces(snippet));
  }

  private static String read(Path root) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file :
          files.filter(path -> path.toString().matches(".*\\.(java|py|md)")).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }
}
