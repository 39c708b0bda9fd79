package io.isodrl.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.isodrl");

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    slices().matching("io.isodrl.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theEngineIsLayered() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("data")
        .definedBy("io.isodrl.engine.data")
        .layer("kernel")
        .definedBy("io.isodrl.engine.kernel")
        .layer("points")
        .definedBy("io.isodrl.engine.points")
        .layer("total")
        .definedBy("io.isodrl.engine.total")
        .layer("partial")
        .definedBy("io.isodrl.engine.partial")
        .layer("dual")
        .definedBy("io.isodrl.engine.dual")
        .whereLayer("data")
        .mayNotAccessAnyLayer()
        .whereLayer("kernel")
        .mayOnlyAccessLayers("data")
        .whereLayer("points")
        .mayOnlyAccessLayers("data", "kernel")
        .whereLayer("total")
        .mayOnlyAccessLayers("data", "kernel", "points")
        .whereLayer("partial")
        .mayOnlyAccessLayers("data", "points", "total")
        .whereLayer("dual")
        .mayOnlyAccessLayers("data", "kernel", "points")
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
        .resideOutsideOfPackages("io.isodrl.cli..", "io.isodrl.bench..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }
}
