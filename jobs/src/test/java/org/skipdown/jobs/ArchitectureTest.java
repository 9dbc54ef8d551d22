package org.skipdown.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Holds the direction of dependencies that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.skipdown");

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.skipdown.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void dataFlowOneWay() {
    String[] stages = {
      "numeric", "sample", "estimator", "model", "bound", "pipeline", "simulation"
    };
    for (int earlier = 0; earlier < stages.length; earlier++) {
      for (int later = earlier + 1; later < stages.length; later++) {
        noClasses()
            .that()
            .resideInAPackage("org.skipdown.internal." + stages[earlier] + "..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("org.skipdown.internal." + stages[later] + "..")
            .check(CLASSES);
      }
    }
  }

  @Test
  void thePublicTypesDoNotLeanOnInternalOnes() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.skipdown.data",
            "org.skipdown.graph",
            "org.skipdown.invariant",
            "org.skipdown.option",
            "org.skipdown.result")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.skipdown.internal..", "org.skipdown.jobs..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandsKnowTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.skipdown.jobs.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  @Test
  void onlyTheEdgesOfTheProgramKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.skipdown.jobs.engine", "org.skipdown.jobs.storage", "org.skipdown.ml")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CLASSES);
  }
}
