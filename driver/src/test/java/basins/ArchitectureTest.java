package basins;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import basins.internal.settings.Find;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Maven holds the direction between modules; this holds it between packages, and pins the public
 * API.
 */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("basins");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theSearchKnowsNothingOfSparkOrOfTheCatalogsAnswers() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..search",
            "..engine",
            "..chain",
            "..evaluation",
            "..minima..",
            "..methods",
            "..derivatives",
            "..local..",
            "..descent",
            "..cmaes",
            "..de",
            "..global",
            "..papers..",
            "..goal",
            "..state",
            "..stopping",
            "..strategy..",
            "..plan")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "..catalog")
        .check(CLASSES);
  }

  @Test
  void aLocalSolverKnowsNothingOfMinimaOrOfWhatItsChainIsFor() {
    noClasses()
        .that()
        .resideInAnyPackage("..local..", "..derivatives")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..minima..", "..methods", "..descent", "..chain")
        .check(CLASSES);
  }

  @Test
  void onlyTheGoalAndTheTableOfArmsTestFind() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..search", "..minima..", "..state", "..stopping", "..strategy..", "..plan")
        .and()
        .haveNameNotMatching(".*\\.Arms.*")
        .should()
        .accessClassesThat()
        .belongToAnyOf(Find.class)
        .check(CLASSES);
  }

  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    List<String> api = new ArrayList<>();
    for (JavaClass each : CLASSES) {
      if (!each.getPackageName().contains(".internal")
          && Modifier.isPublic(each.reflect().getModifiers())) {
        Stream.<Executable>concat(
                Arrays.stream(each.reflect().getDeclaredMethods()),
                Arrays.stream(each.reflect().getConstructors()))
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .map(
                member ->
                    member
                        .toGenericString()
                        .replaceAll("public |abstract |java\\.(lang|util)\\.", ""))
            .forEach(api::add);
      }
    }
    Collections.sort(api);
    assertFalse(api.stream().anyMatch(signature -> signature.contains(".internal.")));
    assertEquals(
        Files.readString(Path.of("src/test/resources/public-api.txt")),
        String.join("\n", api) + "\n");
  }
}
