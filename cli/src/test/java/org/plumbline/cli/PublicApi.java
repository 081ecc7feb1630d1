package org.plumbline.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.stream.Stream;

/** The product's classes, and those of them that a caller may use. */
final class PublicApi {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-test/"))
            .importPackages("org.plumbline");

    private PublicApi() {}

    static Stream<JavaClass> types() {
        return PRODUCT.stream().filter(PublicApi::holds);
    }

    static boolean holds(JavaClass type) {
        return type.getPackageName().startsWith("org.plumbline")
                && !type.getPackageName().contains(".internal")
                && isVisible(type.getModifiers())
                && type.getEnclosingClass().map(PublicApi::holds).orElse(true);
    }

    static Stream<JavaMember> members(JavaClass type) {
        return type.getMembers().stream().filter(member -> isVisible(member.getModifiers()));
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }
}
