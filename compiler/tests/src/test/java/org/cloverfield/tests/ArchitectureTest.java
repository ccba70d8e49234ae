package org.cloverfield.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cloverfield.stdlib.loading.BundledPackage;
import org.cloverfield.stdlib.loading.BundledPackages;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String RUNTIME = "org.cloverfield.runtime..";
  private static final String STDLIB = "org.cloverfield.stdlib..";
  private static final String TDOM = "org.cloverfield.stdlib.dom..";
  private static final String COMPILER = "org.cloverfield.compiler..";
  private static final String TOOLS = "org.cloverfield.tools..";
  private static final String INTERP = "org.cloverfield.runtime.interp";
  private static final String[] EMBEDDING = {"..compiler.api", "..compiler.scripting"};
  private static final String[] STAGES = {
    "..compiler.ir",
    "..compiler.lower",
    "..compiler.interpreter",
    "..compiler.analysis",
    "..compiler.bytecode",
    "..compiler.linkage",
    "..compiler.engine"
  };

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.contains("-tests.jar") && !location.contains("/shaded/"))
          .importPackages("org.cloverfield");

  @Test
  void everyClassBelongsToAModule() {
    classes().should().resideInAnyPackage(RUNTIME, STDLIB, COMPILER, TOOLS).check(PRODUCT);
  }

  @Test
  void eachModuleUsesOnlyThoseBeforeIt() {
    forbid(RUNTIME, STDLIB, COMPILER, TOOLS);
    forbid(STDLIB, COMPILER, TOOLS);
    forbid(COMPILER, TOOLS);
    for (String stage : STAGES) {
      forbid(stage, EMBEDDING);
    }
  }

  @Test
  void theEnginesPackagesAreItsStages() {
    classes()
        .that()
        .resideInAPackage(COMPILER)
        .and()
        .resideOutsideOfPackages(EMBEDDING)
        .should()
        .resideInAnyPackage(STAGES)
        .check(PRODUCT);
  }

  @Test
  void tdomIsReachedOnlyAsAService() {
    confine(TDOM, TDOM);
  }

  /** Or else a jar would hold the one without the other. */
  @Test
  void onlyPackagesThatRequireAModuleUseItsClasses() {
    for (BundledPackage used : BundledPackages.all()) {
      if (!used.jarEntries().isEmpty()) {
        confine(
            used.getClass().getPackageName(),
            BundledPackages.all().stream()
                .filter(user -> user == used || user.requires().contains(used.name()))
                .map(user -> user.getClass().getPackageName())
                .filter(name -> !name.equals(BundledPackage.class.getPackageName()))
                .toArray(String[]::new));
      }
    }
  }

  @Test
  void tlsAndThreadAreReachedOnlyAsServices() {
    confine("..stdlib.tls", "..stdlib.tls");
    confine("..stdlib.thread", "..stdlib.thread");
  }

  @Test
  void eachLibraryHasOneUser() {
    confine("java.lang.foreign..", "..stdlib.posix", "..runtime.operation");
    confine("picocli..", "..tools.cli", "..stdlib.cli");
    confine("de.siegmar..", "..stdlib.csv");
    confine("..aether..", "..stdlib.maven");
    confine("com.fasterxml..", TDOM, "..stdlib.json");
    confine("org.sqlite..", "..stdlib.sqlite");
    confine("org.jline..", "..tools.prompt");
    confine("org.ec4j..", "..tools.format");
    confine("org.eclipse.lsp4j..", "..tools.lsp", "..tools.debug");
    confine("org.objectweb.asm..", "..compiler.bytecode");
    for (String library : List.of("..wstx..", "org.jaxen..", "org.jsoup..")) {
      confine(library, TDOM);
    }
  }

  @Test
  void packagesFormNoCycle() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            // An interpreter and its namespaces, calls, coroutines and ensembles all refer to each
            // other.
            String name = type.getPackageName();
            return name.startsWith("org.cloverfield")
                ? SliceIdentifier.of(name.startsWith(INTERP) ? INTERP : name)
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(byPackage).should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noThreeClassesShareAName() {
    Map<String, Long> counts =
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info"))
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    counts.values().removeIf(count -> count < 3);
    assertEquals(Map.of(), counts);
  }

  private static void forbid(String user, String... used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(PRODUCT);
  }

  private static void confine(String used, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(PRODUCT);
  }
}
