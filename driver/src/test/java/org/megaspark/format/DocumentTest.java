package org.megaspark.format;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The stored names, and that nothing outside this package can change them. */
class DocumentTest {
  private static final String FORMAT = Document.class.getPackageName();
  private static final JavaClasses DRIVER =
      new ClassFileImporter().importPath(Path.of("target/classes"));

  @Test
  void theRecordsKnowNoWorkingType() {
    classes()
        .that()
        .resideInAPackage(FORMAT)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(FORMAT, "java..", "org.jspecify..", "com.fasterxml.jackson..")
        .check(DRIVER);
  }

  /** The other two write a command's output and a report's page, which no corpus holds. */
  @Test
  void onlyTheCodecHandsStoredValuesToJackson() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(DocumentCodec|ResultJson|PageData)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml.jackson.databind..")
        .check(DRIVER);
  }

  /** A line may gain names, and there may be more lines. No name may change or go. */
  @Test
  void theStoredNamesAreThoseOfTheFormat() {
    Set<String> stored = new TreeSet<>();
    for (JavaClass each : DRIVER.getPackage(FORMAT).getClasses()) {
      Class<?> type = each.reflect();
      if (type.isRecord()) {
        stored.add(line(Arrays.stream(type.getRecordComponents()).map(DocumentTest::spelledName)));
      } else if (type.isEnum() && type != RecordChecksum.class) {
        ObjectMapper mapper = new ObjectMapper();
        stored.add(
            line(
                Arrays.stream(type.getEnumConstants())
                    .map(constant -> mapper.valueToTree(constant).asText())));
      }
    }
    assertThat(String.join("", stored))
        .isEqualTo(
            """
            ENOUGH EXHAUSTED TIMEOUT UNSAT UNKNOWN UNSUPPORTED INVALID FAILED
            auto boxes mega megab smtint uniform
            complete exhausted timeout unsat unknown unsupported invalid failed
            exact approximate
            first count
            first count from to
            format_version holder expires token submission
            format_version number batch committed origin target searches draw draw_seconds ending columns redrawn
            format_version number settings samples more usual inputs
            format_version origin search
            format_version source sha256 status message rows target solutions uniformity strategy random_seed int_bits distinct_on balance shares coverage times counts columns files
            format_version versions options ok inputs_ok batch started finished rows new_rows statuses formulas
            host namespace pid
            id source sha256 status message rows new_rows regions seconds
            name rows bytes crc32c
            name rows bytes crc32c batch
            number batch target outcome message regions widths epochs solver_calls seconds seconds_in_run version
            plan drawn files encoding
            regions rounds searches epochs solver_calls drawn
            rows percent
            samples more time_limit_seconds strategy random_seed int_bits distinct_on balance shares
            scheme round random_seed regions rows candidates candidates_per_file shares overlapping
            search_seconds draw_seconds finished
            source sha256 settings sampling_set
            status message columns coverage solutions uniformity version
            strategy random_seed int_bits int_bits_given distinct_on balance shares
            symbol column sort bits
            term percent
            """);
  }

  private static String spelledName(RecordComponent component) {
    JsonProperty name = component.getAccessor().getAnnotation(JsonProperty.class);
    return name == null ? "<no @JsonProperty on " + component + ">" : name.value();
  }

  private static String line(Stream<String> names) {
    return names.collect(Collectors.joining(" ", "", "\n"));
  }
}
