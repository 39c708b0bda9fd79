package io.isodrl.bench;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import io.isodrl.solver.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.isodrl");

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    // The steps of an assessment return its exported values, which are nested in it, and those of a
    // reading take its options.
    slices()
        .matching("io.isodrl.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(alwaysTrue(), nameStartingWith("io.isodrl.assess.Assessment$"))
        .ignoreDependency(alwaysTrue(), nameStartingWith("io.isodrl.files.ReadOptions$"))
        .check(CLASSES);
  }

  /** Each room of the engine, and the rooms that it may use beside "data". */
  @ParameterizedTest
  @CsvSource({
    "data, ''",
    "bucket, ''",
    "kernel, bucket",
    "sort, bucket kernel",
    "points, bucket kernel",
    "levels, bucket kernel points",
    "prune, bucket kernel points levels",
    "total, bucket kernel sort points levels prune",
    "groups, kernel sort points levels total",
    "window, kernel sort points levels total",
    "partial, kernel sort points levels",
    "dual, bucket kernel points",
    "distributed, bucket kernel sort points levels prune total"
  })
  void theEngineIsLayered(String room, String uses) {
    String[] allowed =
        Stream.of((room + " data " + uses).strip().split(" ", -1))
            .map(name -> "io.isodrl.engine." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("io.isodrl.engine." + room + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.isodrl.engine..").and(resideOutsideOfPackages(allowed)))
        .check(CLASSES);
  }

  @Test
  void onlyThePlannerAsksWhatKindAnOrderIs() {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.getPackageName().startsWith("io.isodrl.engine"))
                .filter(
                    type ->
                        type.getInstanceofChecks().stream()
                            .anyMatch(check -> check.getRawType().isAssignableTo(Order.class)))
                .map(JavaClass::getSimpleName))
        .containsExactly("Planner");
  }

  /** Spark is not on this class path, so its sources are read. */
  @Test
  void sparkHasOneDoorIntoTheEngine() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", "spark", "src", "main"))) {
      List<String> rooms = new ArrayList<>();
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Pattern.compile("io\\.isodrl\\.engine\\.(\\w+)")
            .matcher(Files.readString(file))
            .results()
            .forEach(match -> rooms.add(match.group(1)));
      }
      assertThat(rooms).containsOnly("distributed");
    }
  }

  /** Each module above the engine, and the others that it may use. None leads back. */
  @ParameterizedTest
  @CsvSource({
    "table, ''",
    "files, table",
    "assess, table conformal",
    "stress, table assess",
    "report, table assess stress",
    "support, table files conformal",
    "cli, table files conformal assess stress report support",
    "bench, table files conformal assess stress support ortools engine"
  })
  void theModulesAreLayered(String module, String uses) {
    String[] allowed =
        Stream.of(
                (module + " solver threads jars samples stored text arrays " + uses)
                    .strip()
                    .split(" ", -1))
            .map(name -> "io.isodrl." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("io.isodrl." + module + "..")
        .should()
        .dependOnClassesThat(resideInAPackage("io.isodrl..").and(resideOutsideOfPackages(allowed)))
        .check(CLASSES);
  }

  /**
   * The one exception is the benchmark of the statistics, which measures their steps one by one.
   */
  @ParameterizedTest
  @CsvSource({"files, files", "assess, bench.assess", "stress, stress"})
  void aLibraryIsUsedThroughItsApi(String module, String exception) {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.isodrl." + module + "..", "io.isodrl." + exception)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.isodrl." + module + ".*..")
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "picocli.., cli bench",
    "org.apache.parquet.., files bench",
    "de.siegmar.fastcsv.., files",
    "com.samskivert.., report"
  })
  void anOutsideLibraryStaysInItsModules(String library, String modules) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(modules.split(" ", -1))
                .map(name -> "io.isodrl." + name + "..")
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void theLibrariesUseNoThreadThatTheyWereNotGiven() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.isodrl.table..",
            "io.isodrl.files..",
            "io.isodrl.assess..",
            "io.isodrl.stress..",
            "io.isodrl.report..")
        .should()
        .callMethodWhere(target(nameMatching("parallel.*|commonPool")))
        .check(CLASSES);
  }

  @Test
  void theWitnessesAndTheUsersOfTheEngineShareNoCodeWithIt() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.isodrl.solver",
            "io.isodrl.ortools",
            "io.isodrl.conformal",
            "io.isodrl.assess..",
            "io.isodrl.stress..",
            "io.isodrl.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.isodrl.engine..")
        .check(CLASSES);
  }

  @Test
  void theLibrariesPrintNothing() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.isodrl.cli..", "io.isodrl.bench..", "io.isodrl.support.terminal")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }
}
