package org.plumbline.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumbline.cli.PublicApi.PRODUCT;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The arrows of docs/architecture.md, and the edge of the public API. */
class ArchitectureTest {
    @ParameterizedTest
    @ValueSource(strings = {"gnss", "sim", "ingest", "odometry", "globalba", "calib", "export", "report"})
    void aStageDependsOnTheBaseModulesAlone(String module) {
        String own = "org.plumbline." + module + "..";
        noClasses()
                .that()
                .resideInAPackage(own)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.plumbline..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                own,
                                "org.plumbline.core..",
                                "org.plumbline.geodesy..",
                                "org.plumbline.estimation..",
                                "org.plumbline.gnss..")))
                .allowEmptyShould(true)
                .check(PRODUCT);
    }

    @Test
    void nothingCarriesSpark() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.plumbline.spark..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandPrintsOrEndsTheProcess() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.plumbline.cli")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(PRODUCT);
    }

    @Test
    void noTextDependsOnTheLocale() {
        noClasses()
                .should()
                .callMethod(String.class, "format", String.class, Object[].class)
                .orShould()
                .callMethod(String.class, "toLowerCase")
                .orShould()
                .callMethod(String.class, "toUpperCase")
                .check(PRODUCT);
    }

    @Test
    void noPublicSignatureShowsAnInternalOrForeignType() {
        List<String> leaks = new ArrayList<>();
        PublicApi.types().forEach(type -> {
            Set<JavaClass> shown = new HashSet<>(type.getAllRawSuperclasses());
            type.getInterfaces().forEach(parent -> shown.addAll(parent.getAllInvolvedRawTypes()));
            PublicApi.members(type).forEach(member -> shown.addAll(member.getAllInvolvedRawTypes()));
            shown.stream()
                    .filter(each ->
                            !each.isPrimitive() && !each.getPackageName().startsWith("java.") && !PublicApi.holds(each))
                    .forEach(each -> leaks.add(type.getName() + " shows " + each.getName()));
        });
        assertEquals(List.of(), leaks);
    }

    /** A new field would break the callers of a record's constructor, and a new method might break a subclass. */
    @Test
    void publicClassesCanGrowWithoutBreakingCallers() {
        assertEquals(
                List.of(),
                PublicApi.types()
                        .filter(type -> !type.isInterface() && !type.isEnum())
                        .filter(type -> !type.getModifiers().contains(JavaModifier.FINAL)
                                || (!type.isAssignableTo(RuntimeException.class)
                                        && PublicApi.members(type).anyMatch(JavaConstructor.class::isInstance)))
                        .toList());
    }
}
