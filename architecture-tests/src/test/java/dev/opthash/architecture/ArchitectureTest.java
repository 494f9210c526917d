package dev.opthash.architecture;

import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.opthash.learn.Packer;
import dev.opthash.learn.internal.DistributedPacking;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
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

/** The rules of docs/architecture.md. A rule that matches no class fails too. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.opthash");

  /** Two API classes lend private members to other modules, each through a class that names it. */
  @Test
  void noPackagesFormACycle() {
    slices()
        .matching("dev.opthash.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            nameMatching(".*\\.Sketch(\\$1)?"), nameMatching(".*\\.SketchAccess(\\$Members)?"))
        .ignoreDependency(Packer.class, DistributedPacking.class)
        .check(MAIN);
  }

  /** The compiler checks the modules that have a descriptor. This one has none. */
  @Test
  void sparkUsesOnlyWhatIsExportedToIt() {
    String module = "dev.opthash.spark";
    Path[] libraries =
        Stream.of("solver-api", "sketch", "sketch-learn")
            .map(library -> Path.of("..", library, "target", "classes"))
            .toArray(Path[]::new);
    List<String> exported =
        ModuleFinder.of(libraries).findAll().stream()
            .flatMap(library -> library.descriptor().exports().stream())
            .filter(export -> !export.isQualified() || export.targets().contains(module))
            .map(ModuleDescriptor.Exports::source)
            .toList();
    assertThat(packagesUsedBy(module)).isNotEmpty().isSubsetOf(exported);
  }

  /** Our packages that a package and those below it use, apart from themselves. */
  private static Set<String> packagesUsedBy(String user) {
    return MAIN.stream()
        .filter(type -> type.getPackageName().startsWith(user))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getPackageName())
        .filter(name -> name.startsWith("dev.opthash.") && !name.startsWith(user))
        .collect(Collectors.toSet());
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
    "counting, bits names table summary version1 classifier",
    "format, bits counting storage packed"
  })
  void aPackageOfTheSketchUsesOnlyThoseBelowIt(String part, String below) {
    Set<String> used =
        MAIN.stream()
            .filter(type -> type.getPackageName().equals("dev.opthash.sketch.internal." + part))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(name -> name.startsWith("dev.opthash.sketch"))
            .map(name -> name.substring(name.lastIndexOf('.') + 1))
            .collect(Collectors.toSet());
    assertThat(used).isNotEmpty().isSubsetOf(List.of((part + " " + below).split(" ", -1)));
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
