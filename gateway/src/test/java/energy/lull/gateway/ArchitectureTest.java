package energy.lull.gateway;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.InstantSource;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "energy.lull.gateway";
  private static final JavaClasses GATEWAY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);
  private static final List<String> LINES =
      List.of(
          "home price plan",
          "forecast offer ledger schedule sensing fuse cycles response",
          "control",
          "input format config store feed table market weather device host access web api page homeassistant link openadr alert simulation backtest",
          "cli");

  private static String[] packages(List<String> lines) {
    return lines.stream()
        .flatMap(Pattern.compile(" ")::splitAsStream)
        .map(name -> ROOT + "." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void every_package_is_on_a_line() {
    classes().should().resideInAnyPackage(packages(LINES)).check(GATEWAY);
  }

  @Test
  void a_package_imports_only_from_its_own_line_and_those_above() {
    for (int line = 0; line < LINES.size() - 1; line++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LINES.subList(line, line + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LINES.subList(line + 1, LINES.size())))
          .check(GATEWAY);
    }
  }

  @Test
  void packages_have_no_cycles() {
    slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(GATEWAY);
  }

  @Test
  void the_pure_lines_have_no_input_output_threads_or_frameworks() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LINES.subList(0, 2)))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(java\\.(io|nio|net|sql|util\\.concurrent)|org\\.(?!jspecify)\\w+|com|io|picocli)\\..*|java\\.lang\\.Thread|java\\.time\\.(Clock|InstantSource)")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(GATEWAY);
  }

  @Test
  void only_the_commands_read_the_clock() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".cli")
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethodWhere(
            target(owner(assignableTo(InstantSource.class))).and(target(nameMatching("system.*"))))
        .orShould()
        .callMethodWhere(target(owner(resideInAPackage("java.time"))).and(target(name("now"))))
        .check(GATEWAY);
  }

  @Test
  void the_validator_shares_no_code_with_the_search() {
    noClasses()
        .that()
        .resideInAPackage("..plan.check")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..plan.search..")
        .check(GATEWAY);
  }
}
