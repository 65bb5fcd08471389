package io.telegrapher;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/architecture.md. */
class ArchitectureTest {
  /** From the bottom up; each may use those before it. */
  private static final List<String> BASE =
      List.of(
          "error",
          "comtrade",
          "math",
          "phasor",
          "line",
          "model",
          "study",
          "storage",
          "flink",
          "plot",
          "weather",
          "results");

  private static final List<String> FEATURES =
      List.of("estimate", "faults", "frequency", "profile", "thermal", "backtest", "imports");

  /** The only features that use another, for the reasons that the page gives. */
  private static final Map<String, List<String>> FEATURES_USED =
      Map.of(
          "frequency", List.of("faults"),
          "imports", List.of("faults"),
          "backtest", List.of("estimate", "thermal"));

  private static final List<String> READERS = List.of("report", "export", "api");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.telegrapher");

  @Test
  void everyClassIsInAKnownPackage() {
    classes()
        .should()
        .resideInAnyPackage(trees(BASE, FEATURES, READERS, List.of("pmu", "simulate", "cli")))
        .check(SOURCE);
  }

  @Test
  void theBaseUsesOnlyWhatIsBelowIt() {
    BASE.forEach(name -> usesOnly(name, BASE.subList(0, BASE.indexOf(name))));
  }

  @Test
  void featuresStandApart() {
    usesOnly("pmu", BASE);
    for (String name : FEATURES) {
      usesOnly(name, BASE, List.of("pmu"), FEATURES_USED.getOrDefault(name, List.of()));
    }
    usesOnly("report", BASE);
    usesOnly("export", BASE);
    usesOnly("api", BASE, List.of("pmu", "estimate"));
    usesOnly("simulate", BASE, List.of("pmu"), FEATURES);
  }

  @Test
  void methodsKnowNeitherFilesNorFlink() {
    noClasses()
        .that(
            resideInAnyPackage(trees(FEATURES, List.of("pmu", "api")))
                .and(not(resideInAnyPackage(parts("io"))))
                .and(not(resideInAnyPackage(parts("job")))))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(trees(List.of("study", "storage", "flink", "plot", "results")))
                .or(resideInAnyPackage(parts("io")))
                .or(resideInAnyPackage(parts("job")))
                .or(resideInAnyPackage("java.nio.file..")))
        .check(SOURCE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.telegrapher.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void librariesStayInTheirPackages() {
    onlyIn("org.apache.flink..", "io.telegrapher.flink", parts("job"), "io.telegrapher.storage..");
    onlyIn("org.apache.flink.streaming..", "io.telegrapher.flink", parts("job"));
    onlyIn("org.apache.parquet..", "io.telegrapher.storage..", parts("io"));
    onlyIn("org.apache.hadoop..", "io.telegrapher.storage..", "io.telegrapher.flink");
    onlyIn("io.delta..", "io.telegrapher.storage");
    onlyIn("org.apache.iceberg..", "io.telegrapher.storage");
    onlyIn("picocli..", "io.telegrapher.cli");
    onlyIn("org.snakeyaml..", "io.telegrapher.study");
  }

  /** What Flink or Hadoop happen to bring along can vanish with their next release. */
  @Test
  void onlyDeclaredLibrariesAreUsed() {
    String declared =
        "io.telegrapher java javax jdk org.ejml org.hipparchus org.jspecify picocli org.snakeyaml"
            + " com.fasterxml.jackson de.siegmar.fastcsv org.apache.parquet org.apache.hadoop dev.cel"
            + " org.apache.flink org.slf4j org.xerial.snappy com.github.luben.zstd io.airlift.compress"
            + " org.dhatim.fastexcel io.delta.kernel org.apache.iceberg com.google.common.collect"; // CEL's own methods return these
    // collections.
    String[] packages =
        Stream.of(declared.split(" ")).map(name -> name + "..").toArray(String[]::new);
    classes().should().onlyDependOnClassesThat().resideInAnyPackage(packages).check(SOURCE);
  }

  @Test
  void aNameHasOneMeaning() {
    assertThat(
            SOURCE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @SafeVarargs
  private static void usesOnly(String user, List<String>... allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(trees(List.of(user)))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.telegrapher..")
                .and(not(resideInAnyPackage(trees(List.of(user)))))
                .and(not(resideInAnyPackage(trees(allowed)))))
        .check(SOURCE);
  }

  private static void onlyIn(String library, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(SOURCE);
  }

  /** That part of every feature, such as {@code faults.io}. */
  private static String parts(String part) {
    return "io.telegrapher.*." + part + "..";
  }

  @SafeVarargs
  private static String[] trees(List<String>... names) {
    return Stream.of(names)
        .flatMap(List::stream)
        .map(name -> "io.telegrapher." + name + "..")
        .toArray(String[]::new);
  }
}
