package dev.hyperbern.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.hyperbern");

    /** The JVM's own options are a programmer's business, and so is the one that TornadoVM's tool takes. */
    private static final Pattern FLAG = Pattern.compile(
            "(?<![\\w-])--(?!add-modules|enable-native-access|devices)[a-z]|JAVA_OPTS|-Xmx|'hyperbern ");

    @Test
    void subjectsHaveNoCycles() {
        // The public types of searches, formulas and roots are one interface, below all that implements it.
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        String name = type.getPackageName().replaceFirst("^dev\\.hyperbern\\.?", "");
                        return name.isEmpty()
                                ? SliceIdentifier.ignore()
                                : SliceIdentifier.of(
                                        name.matches("search|formula|roots") ? "questions" : name.split("\\.")[0]);
                    }

                    @Override
                    public String getDescription() {
                        return "subjects";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.hyperbern", "dev.hyperbern.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.hyperbern", "dev.hyperbern.cli..")
                .check(CLASSES);
    }

    @Test
    void kernelsKnowNothingOfPolynomials() {
        noClasses()
                .that()
                .resideInAPackage("dev.hyperbern.kernel..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.hyperbern\\.(?!kernel\\.).*")
                .check(CLASSES);
    }

    @Test
    void optionalLibrariesStayInTheirOwnPackages() {
        Map.of(
                        "jdk.incubator..",
                        "..internal.vector",
                        "org.lwjgl..",
                        "..internal.opencl",
                        "picocli..",
                        "..cli..",
                        "..internal.opencl",
                        "..internal.opencl")
                .forEach((library, home) -> noClasses()
                        .that()
                        .resideOutsideOfPackage(home)
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(library)
                        .check(CLASSES));
    }

    @Test
    void thePublicApiMentionsNoInternalType() {
        List<String> mentioned = CLASSES.stream()
                .filter(type -> !type.getPackageName().contains(".internal")
                        && Modifier.isPublic(type.reflect().getModifiers()))
                .flatMap(type -> Stream.concat(
                        Arrays.stream(type.reflect().getMethods()),
                        Arrays.stream(type.reflect().getConstructors())))
                .map(Executable::toGenericString)
                .toList();
        assertThat(mentioned)
                .anyMatch(signature -> signature.contains("Hyperbern.bound"))
                .noneMatch(signature -> signature.contains(".internal."));
    }

    @Test
    void theCommandLineUsesOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage("dev.hyperbern.cli..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.hyperbern\\.(?!cli\\.).*\\binternal\\..*")
                .check(CLASSES);
    }

    @Test
    void theCommandLinesJobsHaveNoCycles() {
        slices().matching("dev.hyperbern.cli.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theSearchKeepsOutOfTheRangeInternals() {
        noClasses()
                .that()
                .resideInAnyPackage("..branch..", "..rule..", "..point..", "..optimum..", "..roots..", "..model..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.hyperbern.range.internal..")
                .check(CLASSES);
    }

    @Test
    void noClassNameHasTwoMeanings() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyTheCommandLineMentionsFlags() {
        Map<Boolean, List<String>> byCommandLine = CLASSES.stream()
                .collect(Collectors.partitioningBy(
                        type -> type.getPackageName().startsWith("dev.hyperbern.cli"),
                        Collectors.flatMapping(type -> texts(type).filter(FLAG.asPredicate()), Collectors.toList())));
        assertThat(byCommandLine.get(true)).contains("--box");
        assertThat(byCommandLine.get(false)).isEmpty();
    }

    /** All the text in a class's constant pool. */
    private static Stream<String> texts(JavaClass type) {
        try (InputStream file = type.getSource().orElseThrow().getUri().toURL().openStream()) {
            return StreamSupport.stream(
                            ClassFile.of()
                                    .parse(file.readAllBytes())
                                    .constantPool()
                                    .spliterator(),
                            false)
                    .filter(Utf8Entry.class::isInstance)
                    .map(Object::toString);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
