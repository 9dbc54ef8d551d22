package org.skipdown.jobs;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skipdown.Slow;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;

/** Holds the direction of dependencies that CONTRIBUTING.md describes. */
@Slow
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("org.skipdown");

  /** Settings.validate runs the checks there, which name options in their caller's terms. */
  private static final String OPTIONS = "org.skipdown.internal.option";

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("org.skipdown.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(equivalentTo(Settings.class), resideInAPackage(OPTIONS))
        .check(CLASSES);
  }

  @Test
  void dataFlowOneWay() {
    String[] stages = {
      "numeric",
      "bootstrap",
      "evidence",
      "bound",
      "counted",
      "inference",
      "sample",
      "check",
      "estimator",
      "model",
      "table",
      "tall",
      "matrix",
      "people",
      "population",
      "batch",
      "contrast",
      "simulation"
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

  private static String[] internal(String... names) {
    return Stream.of(names)
        .map(name -> "org.skipdown.internal." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void inferenceKnowsNoKindOfEvidence() {
    noClasses()
        .that()
        .resideInAnyPackage(internal("evidence", "bootstrap", "bound", "counted", "inference"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            internal(
                "sample",
                "check",
                "estimator",
                "model",
                "table",
                "tall",
                "matrix",
                "people",
                "population",
                "batch",
                "contrast",
                "groups"))
        .check(CLASSES);
  }

  @Test
  void theJobsHoldNoStatistics() {
    noClasses()
        .that()
        .resideInAnyPackage("org.skipdown.jobs..", "org.skipdown.ml")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(internal("estimator", "model", "bootstrap", "bound", "counted"))
                .or(
                    nameMatching(
                        "org\\.skipdown\\.internal\\..*(Permutation|Jackknife|Procedures).*")))
        .check(CLASSES);
  }

  @Test
  void onlyItsOwnClassesKnowThePublishedMethod() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(Method|Published\\w*|ProcedureKind)")
        .should()
        .accessField(Method.class, Method.PUBLISHED.name())
        .check(CLASSES);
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
        .and()
        .doNotBelongToAnyOf(Settings.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.skipdown.internal..", "org.skipdown.jobs..")
        .check(CLASSES);
    noClasses()
        .that()
        .belongToAnyOf(Settings.class)
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.skipdown.internal..").and(not(resideInAPackage(OPTIONS))))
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

  @Test
  void theCoreNamesNoFlag() throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("skipdown.home"), "lib-core/src/main"))) {
      List<Path> sources = files.filter(Files::isRegularFile).toList();
      assertThat(sources).isNotEmpty();
      for (Path source : sources) {
        assertThat(Files.readString(source))
            .as("%s", source)
            .doesNotContainPattern("\"[^\"\\n]*--[a-z]");
      }
    }
  }
}
