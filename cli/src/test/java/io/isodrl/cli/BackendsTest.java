package io.isodrl.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.isodrl.solver.Solver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** {@code compare}, and backends from jars that are built here as a user would build them. */
class BackendsTest {
  private static final String ROWS = "r,s\n3,2\n0,1\n4,4\n1,3\n";
  private static final String COMPARE = "compare - --risk r --by s --gamma 2 --seconds 0";
  private static final String SOURCE =
      """
      import io.isodrl.solver.*;

      public class Mine implements Backend, Solver {
        public String name() { return "%s"; }
        public Solver load() { %s; return this; }
        public Projection project(Sample sample, Order order) {
          double[] values = Solvers.named("java").project(sample, order).values();
          %s;
          return Projection.of(sample, order, values);
        }
        public WorstCase worstCase(Projection fit, UncertaintySet set) {
          return Solvers.named("java").worstCase(fit, set);
        }
      }

      class Library { static void call() {} }
      """;

  /** Not a folder for JUnit to delete, which Windows would refuse while a jar is open. */
  private static Path folder;

  private static Path right;

  @BeforeAll
  static void buildARightBackend() throws Exception {
    folder = Files.createTempDirectory(Path.of("target"), "backends");
    right = jar("mine", "", "");
  }

  /** The jar leaves the class Library out. */
  private static Path jar(String name, String onLoad, String onValues) throws Exception {
    Path classes = Files.createTempDirectory(folder, "a backend");
    Path source =
        Files.writeString(classes.resolve("Mine.java"), SOURCE.formatted(name, onLoad, onValues));
    Path api = Path.of(Solver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    run("javac", "-cp", api.toString(), source.toString());
    Files.delete(classes.resolve("Library.class"));
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("io.isodrl.solver.Backend"), "Mine\n");
    Path jar = Path.of(classes + ".jar");
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void aJarsBackendIsComparedListedAndUsed() {
    JsonNode results =
        Run.of(ROWS, COMPARE + " --json --only mine,java --backend-jar", right)
            .json()
            .get("results");
    assertThat(results)
        .map(result -> result.get("backend").textValue())
        .containsExactly("mine", "java");
    assertThat(results.at("/0/worstCaseRisk").doubleValue()).isEqualTo(2.75);
    assertThat(results.at("/0/faults")).isEmpty();
    assertThat(Run.of("", "backends --backend-jar", right).out())
        .containsPattern("mine +available");
    Run bound =
        Run.of(ROWS, "bound - --risk r --by s --gamma 2 --backend mine --backend-jar", right);
    assertThat(bound.out()).contains("backend mine", "2.75");
    assertThat(bound.err()).isEmpty();
    assertThat(Run.of(ROWS, "bound - --risk r --gamma 2 --backend-jar", right).err())
        .contains("pass --backend mine");
  }

  @Test
  void sortedValuesFailWithTheirCondition() throws Exception {
    Path sorting = jar("sorting", "", "java.util.Arrays.sort(values)");
    Run run = Run.of(ROWS, COMPARE + " --backend-jar", sorting);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).containsPattern("sorting +2.75 .*FAILED").doesNotContain("agree");
    assertThat(run.err())
        .contains("sorting is wrong: values[1] is above values[0], against the order");
    assertThat(Run.of(ROWS, COMPARE + " --json --only sorting --backend-jar", sorting).out())
        .contains("\"agree\" : false");
  }

  @Test
  void aJarThatCannotServeIsRefusedWithTheCause() throws Exception {
    String command = COMPARE + " --backend-jar";
    Run.of(ROWS, command, folder.resolve("no.jar")).isRefused("no.jar does not exist");
    Run.of(ROWS, command, Files.writeString(folder.resolve("text.jar"), "text"))
        .isRefused("is no jar");
    Path empty = Files.createDirectories(folder.resolve("empty/META-INF/services"));
    Run.of(ROWS, command, folder.resolve("empty"))
        .isRefused("META-INF/services/io.isodrl.solver.Backend");
    Files.writeString(empty.resolve("io.isodrl.solver.Backend"), "Misspelt");
    Run.of(ROWS, command, folder.resolve("empty")).isRefused("Misspelt not found");
    Run.of(ROWS, command, jar("java", "", "")).isRefused("calls itself \"java\"");
    Run.of(ROWS, COMPARE + " --only mine").isRefused("\"mine\"; choose one of [native, java");
    Run.of(ROWS, "compare - --risk r --gamma 2 --seconds -1").isRefused("--seconds is -1");
  }

  @Test
  void aJarsBackendThatGivesNoAnswerIsNotPassed() throws Exception {
    Path needy = jar("needy", "Library.call()", "");
    Run run = Run.of(ROWS, COMPARE + " --backend-jar", needy);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("needy gave no answer", "NoClassDefFoundError: Library");
  }

  @Test
  void aBackendThatIsOverItsLimitIsListedAndFailsOnlyIfAskedFor() {
    String rows =
        "r,s\n"
            + IntStream.range(0, 1001).mapToObj(i -> i % 3 + "," + i % 7 + "\n").collect(joining());
    Run all = Run.of(rows, COMPARE);
    assertThat(all.out()).containsPattern("ortools-lp +over its limit").contains("agree");
    assertThat(all.code()).isZero();
    Run asked = Run.of(rows, COMPARE + " --only java,ortools-lp");
    assertThat(asked.err()).contains("ortools-lp gave no answer: over its limit");
    assertThat(asked.code()).isEqualTo(1);
  }

  @Test
  void aTimeComesWithItsQuartiles() {
    Run run = Run.of(ROWS, "compare - --risk r --by s --gamma 2 --only java --seconds 0.01 --json");
    assertThat(run.number("/results/0/seconds"))
        .isBetween(run.number("/results/0/secondsLow"), run.number("/results/0/secondsHigh"));
  }

  @Test
  void theRoundingOfHugeRisksIsAllowedFor() {
    String rows = "r\n1000000000000000.75\n1000000000000000.625\n1000000000000000.75\n";
    assertThat(Run.of(rows, "compare - --risk r --by-row asc --radius 0.06 --seconds 0").code())
        .isZero();
  }
}
