package dev.hyperbern.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.hyperbern");

    @Test
    void subjectsHaveNoCycles() {
        slices().matching("dev.hyperbern.(*)..").should().beFreeOfCycles().check(CLASSES);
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
}
