package energy.lull.gateway;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.rules.schedule.StorageState;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "energy.lull.gateway";
  private static final JavaClasses GATEWAY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** Lowest first. Those before {@code control} are pure. */
  private static final List<String> LAYERS =
      List.of(
          "text",
          "model",
          "plan",
          "rules",
          "control",
          "input",
          "device",
          "persistence",
          "integration",
          "config",
          "simulation",
          "web",
          "app",
          "cli");

  private static final int MAX_FILES = 30;

  private static String[] packages(List<String> layers) {
    return layers.stream().map(name -> ROOT + "." + name + "..").toArray(String[]::new);
  }

  @Test
  void every_package_is_in_a_layer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(GATEWAY);
  }

  @Test
  void a_layer_imports_only_from_lower_ones() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .check(GATEWAY);
    }
  }

  @Test
  void no_layer_has_over_thirty_files_directly_in_it() {
    assertThat(LAYERS)
        .allSatisfy(
            layer ->
                assertThat(
                        GATEWAY.stream()
                            .filter(
                                type ->
                                    type.isTopLevelClass()
                                        && type.getPackageName().equals(ROOT + "." + layer)))
                    .hasSizeLessThanOrEqualTo(MAX_FILES));
  }

  /** Each layer picks its class for a kind in one place. All other code asks the kind. */
  @Test
  void at_most_ten_files_test_for_a_kind() {
    List<Class<?>> kinds = List.of(Equipment.class, Demand.class, StorageState.class, Load.class);
    assertThat(
            GATEWAY.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .flatMap(code -> code.getInstanceofChecks().stream())
                .filter(check -> kinds.stream().anyMatch(check.getRawType()::isAssignableTo))
                .map(check -> check.getSourceCodeLocation().getSourceFileName())
                .distinct())
        .contains("Physics.java")
        .hasSizeLessThanOrEqualTo(10);
  }

  @Test
  void the_planner_imports_no_other_layer() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".plan..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("plan"))))
        .check(GATEWAY);
  }

  @Test
  void outsiders_see_only_the_controller_and_its_port() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".control..")
        .should()
        .dependOnClassesThat(
            resideInAPackage(ROOT + ".control..")
                .and(not(resideInAPackage(ROOT + ".control.port")))
                .and(not(name(ROOT + ".control.Controller"))))
        .check(GATEWAY);
  }

  @Test
  void packages_have_no_cycles() {
    slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(GATEWAY);
  }

  @Test
  void the_pure_layers_have_no_input_output_threads_or_frameworks() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("control"))))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(java\\.(io|nio|net|sql|util\\.concurrent)|org\\.(?!jspecify)\\w+|com|io|picocli)\\..*|java\\.lang\\.Thread|java\\.time\\.(Clock|InstantSource)")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(GATEWAY);
  }

  @Test
  void only_the_wiring_reads_the_clock() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT + ".app", ROOT + ".cli")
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
