package io.telegrapher;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** A package may use only the rows below its own. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("cli"),
          List.of("job", "compare"),
          List.of("report", "export"),
          List.of("lake"),
          List.of("comtrade", "study", "api"),
          List.of("frequency", "rule"),
          List.of("simulate", "fault"),
          List.of("thermal", "estimate"),
          List.of("screen"),
          List.of("line"),
          List.of("phasor"),
          List.of("math", "error"));

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.telegrapher");

  @Test
  void everyPackageHasARow() {
    classes()
        .should()
        .resideInAnyPackage(patterns(ROWS.stream().flatMap(List::stream)))
        .check(SOURCE);
  }

  @Test
  void packagesUseOnlyLowerRows() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        Stream<String> notBelow = ROWS.subList(0, row + 1).stream().flatMap(List::stream);
        noClasses()
            .that()
            .resideInAnyPackage(patterns(Stream.of(name)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(patterns(notBelow.filter(other -> !other.equals(name))))
            .allowEmptyShould(true)
            .check(SOURCE);
      }
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.telegrapher.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void librariesStayInTheirPackages() {
    onlyIn(List.of("job", "lake"), "org.apache.flink..");
    onlyIn(List.of("lake"), "org.apache.parquet..");
    onlyIn(List.of("job", "lake"), "org.apache.hadoop..");
    onlyIn(List.of("cli"), "picocli..");
    onlyIn(List.of("study"), "org.snakeyaml..");
  }

  private static void onlyIn(List<String> users, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackages(patterns(users.stream()))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(SOURCE);
  }

  private static String[] patterns(Stream<String> names) {
    return names.map(name -> "io.telegrapher." + name + "..").toArray(String[]::new);
  }
}
