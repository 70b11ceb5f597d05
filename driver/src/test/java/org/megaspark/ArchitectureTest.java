package org.megaspark;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which module and package may know which. docs/architecture.md gives the reasons. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.megaspark");

  @ParameterizedTest
  @CsvSource({
    "core, ''",
    "solver, com.microsoft.z3.. tools.aqua..",
    "worker, org.apache.hadoop.. org.apache.parquet.. shaded.parquet.."
  })
  void aModuleUsesOnlyCoreAndItsOwnLibraries(String module, String libraries) {
    String[] allowed = ("java.. org.jspecify.. " + libraries).strip().split(" ");
    classes()
        .that(in(module))
        .should()
        .onlyDependOnClassesThat(
            in(module).or(in("core")).or(JavaClass.Predicates.resideInAnyPackage(allowed)))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "org.megaspark.., com.microsoft.z3.., driver",
    "org.megaspark.loop.., org.apache.., driver",
    "org.megaspark.local.., org.apache.., driver",
    "org.megaspark.corpus.., org.apache.spark.., driver",
    "org.megaspark.storage.., org.apache.spark.., driver",
    "org.megaspark.history.., org.apache.spark.., driver",
    "org.megaspark.unpack.., org.apache.hadoop.., driver",
    "org.megaspark.format.., org.apache.., driver",
    "org.megaspark.process.., org.apache.., solver"
  })
  void librariesStayAtTheEdges(String user, String library, String module) {
    noClasses()
        .that(in(module).and(JavaClass.Predicates.resideInAPackage(user)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  /** Spark 3.5 has Scala 2.12 and Spark 4 has 2.13; their collections are not binary compatible. */
  @Test
  void nothingUsesScalaCollections() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("scala.collection..")
        .check(PRODUCT);
  }

  @Test
  void theDriverSearchesOnlyInChildProcesses() {
    noClasses()
        .that(in("driver"))
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.megaspark.search.Search")
        .check(PRODUCT);
  }

  /** So a new kind of source needs no change to planning, shipping, deduplication or repair. */
  @Test
  void roundsSeeSourcesAndNoRegions() {
    noClasses()
        .that()
        .resideInAnyPackage("..source", "..draw", "..dedup", "..round", "..repair", "..local")
        .and()
        .haveNameNotMatching(".*\\.(SourceCodec|PackedRegions)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.megaspark\\.(box\\..*|region\\.Region.*)")
        .check(PRODUCT);
  }

  /** Any other thread would lose --proxy-user from Java 22. */
  @Test
  void theDriversThreadsComeFromAFactory() {
    noClasses()
        .that(in("driver").and(JavaClass.Predicates.resideOutsideOfPackage("..threads")))
        .should()
        .callCodeUnitWhere(describe("makes a plain thread", ArchitectureTest::makesAPlainThread))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.megaspark.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .filteredOn(found -> !found.isAnnotatedWith(NullMarked.class))
        .isEmpty();
  }

  @Test
  void theApiShowsNoInternalType() {
    Stream<String> shown =
        PRODUCT.getPackage("org.megaspark.api").getClasses().stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .map(JavaClass::getPackageName);
    assertThat(shown.filter(name -> name.startsWith("org.megaspark")))
        .containsOnly("org.megaspark.api");
  }

  private static boolean makesAPlainThread(JavaCall<?> call) {
    return call.getTarget()
            .getFullName()
            .matches(".*(\\.Executors\\.new|(\\.Thread|PoolExecutor)\\.<init>).*")
        && !call.getTarget().getFullName().contains("ThreadFactory");
  }

  private static DescribedPredicate<JavaClass> in(String module) {
    return describe(
        "are in " + module,
        type -> {
          String folder = type.getBaseComponentType().getPackageName().replace('.', '/');
          return folder.startsWith("org/megaspark/")
              && Files.isDirectory(Path.of("..", module, "src/main/java", folder));
        });
  }
}
