package org.sonde.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Who may depend on whom, checked on the jars that ship. */
class ArchitectureIT {
  private static final String[] CORE = {
    "org.sonde.api..", "org.sonde.numerics..", "org.sonde.engine..", "org.sonde.cli.."
  };

  private static JavaClasses shipped;

  @BeforeAll
  static void importJars() throws IOException {
    List<JarFile> jars = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Sonde.HOME)) {
      for (Path file :
          files
              .filter(
                  path ->
                      Sonde.HOME
                          .relativize(path)
                          .toString()
                          .matches("(lib/sonde-|plugins/).*\\.jar"))
              .toList()) {
        jars.add(new JarFile(file.toFile()));
      }
    }
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    shipped = new ClassFileImporter().importJars(jars);
  }

  @Test
  void theApiNeedsOnlyPf4j() {
    classes()
        .that()
        .resideInAPackage("org.sonde.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("java..", "org.sonde.api..", "org.pf4j", "org.jspecify..")
        .check(shipped);
  }

  @Test
  void numericsKnowsNoWorkflow() {
    noClasses()
        .that()
        .resideInAPackage("org.sonde.numerics..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.sonde.api..", "org.sonde.engine..", "org.sonde.cli..")
        .check(shipped);
  }

  @Test
  void pluginsUseNothingThatAThirdPartyCouldNot() {
    noClasses()
        .that()
        .resideOutsideOfPackages(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.sonde.engine..", "org.sonde.cli..", "com.google..")
        .check(shipped);
  }

  @Test
  void theCoreKnowsNoPlugin() {
    classes()
        .that()
        .resideOutsideOfPackages(CORE)
        .should()
        .onlyHaveDependentClassesThat()
        .resideOutsideOfPackages(CORE)
        .check(shipped);
  }

  @Test
  void oneEnginePackageOwnsPf4jAndGuice() {
    noClasses()
        .that()
        .resideInAnyPackage("org.sonde.engine..", "org.sonde.cli..")
        .and()
        .resideOutsideOfPackage("org.sonde.engine.plugin")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.pf4j..", "com.google..")
        .check(shipped);
  }

  /** A new kind of input is then one more axis, and no method has to hear of it. */
  @Test
  void onlyTheDomainTellsTheKindsOfInputApart() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*\\.(problem\\.Input|domain\\.\\w+Axis|workflow\\.(Domain|Input)Reader)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.sonde\\.api\\.problem\\.Input\\$.*")
        .check(shipped);
  }

  /** A new goal is then one more extension. The others ask what it needs. */
  @Test
  void onlyShimsAndTheGoalsThemselvesKnowTheKindsOfGoal() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*\\.(problem\\.Goal|workflow\\.FirstGoals|answers\\.Excursion)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.sonde.api.problem.Goal$Kind")
        .orShould()
        .callMethod("org.sonde.api.problem.Goal", "kind")
        .check(shipped);
  }

  @Test
  void theEnginesPackagesFormNoCycle() {
    slices().matching("org.sonde.engine.(*)..").should().beFreeOfCycles().check(shipped);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.sonde.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(shipped);
  }
}
