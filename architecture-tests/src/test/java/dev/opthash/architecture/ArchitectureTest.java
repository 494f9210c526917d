package dev.opthash.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md. A rule that matches no class fails too. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.opthash");

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.opthash.(**)").should().beFreeOfCycles().check(MAIN);
  }

  /** The benchmarks time parts of two backends, from classes in those backends' own packages. */
  @ParameterizedTest
  @ValueSource(strings = {"dp", "bcd", "colgen", "ortools", "highs", "ojalgo"})
  void noBackendsClassIsNamedOutsideItsModule(String backend) {
    String module = "dev.opthash." + backend + "..";
    classes()
        .that()
        .resideInAPackage(module)
        .and()
        .haveSimpleNameNotContaining("Sweeper")
        .and()
        .haveSimpleNameNotContaining("LayeredSmawk")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage(module)
        .check(MAIN);
  }

  /** A module's door is its package {@code internal}, and its rooms are the packages below that. */
  @ParameterizedTest
  @ValueSource(strings = {"solver", "sketch", "learn", "harness"})
  void otherModulesUseOnlyTheDoor(String name) {
    String module = "dev.opthash." + name;
    classes()
        .that()
        .resideInAPackage(module + ".internal.*..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage(module + "..")
        .check(MAIN);
  }

  /** The rooms of solver-bounds are what bcd and colgen are built from, and for no one else. */
  @Test
  void theBoundsAreUsedOnlyByTheirBackends() {
    classes()
        .that()
        .resideInAPackage("dev.opthash.bounds..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("dev.opthash.bounds..", "dev.opthash.bcd", "dev.opthash.colgen")
        .check(MAIN);
  }

  @ParameterizedTest
  @CsvSource({
    "bits, bits",
    "storage, storage",
    "table, bits",
    "summary, bits",
    "version1, bits summary",
    "classifier, bits",
    "packed, bits",
    "names, bits",
    "format, bits names table summary version1 classifier storage packed"
  })
  void aRoomOfTheSketchUsesOnlyThoseBelowIt(String room, String below) {
    Set<String> used =
        MAIN.stream()
            .filter(type -> type.getPackageName().equals("dev.opthash.sketch.internal." + room))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(name -> name.startsWith("dev.opthash.sketch"))
            .map(name -> name.substring(name.lastIndexOf('.') + 1))
            .collect(Collectors.toSet());
    assertThat(used).isNotEmpty().isSubsetOf(List.of((room + " " + below).split(" ", -1)));
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    Stream<JavaClass> shown =
        MAIN.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    assertThat(shown.map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.startsWith("dev.opthash.") && name.contains(".internal."));
  }

  /** Only final fields are sure to be seen by a thread that gets the object without a lock. */
  @Test
  void aClassThatIsCalledImmutableHasOnlyFinalFields() throws IOException {
    Pattern called = Pattern.compile("(?m)^(/\\*| )\\*.*\\b[Ii]mmutable\\b");
    List<JavaClass> immutable = new ArrayList<>();
    for (JavaClass type : MAIN) {
      if (type.isTopLevelClass() && called.matcher(sourceOf(type)).find()) {
        immutable.add(type);
      }
    }
    assertThat(immutable).extracting(JavaClass::getSimpleName).contains("Learner", "SolveOptions");
    assertThat(immutable.stream().flatMap(type -> type.getFields().stream()))
        .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
  }

  /** Empty for a class that was generated. */
  private static String sourceOf(JavaClass type) throws IOException {
    String file = "src/main/java/" + type.getName().replace('.', '/') + ".java";
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      Optional<Path> source =
          modules.map(module -> module.resolve(file)).filter(Files::exists).findAny();
      return source.isPresent() ? Files.readString(source.get()) : "";
    }
  }

  /** The command may start processes, but a library that a server embeds may not. */
  @Test
  void theSketchAndTheLearnerStartNoProcess() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.opthash.sketch..", "dev.opthash.learn..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ProcessBuilder.class, Process.class)
        .check(MAIN);
  }

  private static boolean isApi(JavaClass type) {
    return type.getPackageName()
            .matches(
                "dev\\.opthash\\.(solver|solver\\.milp|sketch|learn|spark|harness|conformance)")
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }
}
