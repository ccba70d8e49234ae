package org.cloverfield.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String RUNTIME = "org.cloverfield.runtime..";
  private static final String STDLIB = "org.cloverfield.stdlib..";
  private static final String COMPILER = "org.cloverfield.compiler..";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.cloverfield");

  @Test
  void everyClassBelongsToAModule() {
    classes().should().resideInAnyPackage(RUNTIME, STDLIB, COMPILER).check(PRODUCT);
  }

  @Test
  void runtimeUsesNoOtherModule() {
    forbid(RUNTIME, STDLIB, COMPILER);
  }

  @Test
  void stdlibDoesNotUseTheCompiler() {
    forbid(STDLIB, COMPILER);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.cloverfield.(**)").should().beFreeOfCycles().check(PRODUCT);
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
}
