package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.plumbline.odometry.Estimator;

/** What users may rely on is listed in src/test/resources/promises. A line that has been released stays for good. */
class PromisesTest {
    private static final String PACKAGE = "\\b([a-z]+\\.)+(?=[A-Z])";

    @Test
    void theJavaApiIsTheListedOne() throws IOException {
        assertListed("java.txt", PublicApi.types().flatMap(PromisesTest::signatures));
    }

    @Test
    void theCommandsOptionsAndStatusesAreTheListedOnes() throws IOException {
        List<String> lines = new ArrayList<>();
        for (Command command : Command.values()) {
            lines.add(command.usage());
            Arrays.stream(Flag.values())
                    .filter(flag -> flag.suits(command))
                    .forEach(flag ->
                            lines.add(("plumbline " + command.label() + " " + flag + " " + flag.value).strip()));
        }
        Arrays.stream(Estimator.values()).forEach(estimator -> lines.add(Flag.ODOMETRY + " " + estimator.label()));
        Arrays.stream(Exit.values()).forEach(exit -> lines.add("exit " + exit.code + " " + exit));
        assertListed("commands.txt", lines.stream());
    }

    private static Stream<String> signatures(JavaClass type) {
        Class<?> reflected = type.reflect();
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(reflected.getGenericSuperclass()),
                        Arrays.stream(reflected.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class) && !reflected.isEnum())
                .map(Type::getTypeName)
                .map("is a "::concat);
        return Stream.of(
                        Stream.of(reflected.toGenericString()),
                        parents,
                        PublicApi.members(type).map(PromisesTest::signature))
                .flatMap(Function.identity())
                .map(line -> type.getName() + ": "
                        + line.replace(type.getName() + ".", "").replaceAll(PACKAGE, ""));
    }

    private static String signature(JavaMember member) {
        return member.reflect() instanceof Field field
                ? field.toGenericString()
                : ((Executable) member.reflect()).toGenericString();
    }

    private static void assertListed(String name, Stream<String> offered) throws IOException {
        Path list = Path.of("src/test/resources/promises", name);
        List<String> promised = Files.readAllLines(list);
        List<String> present = offered.sorted().toList();
        assertEquals("", missingFrom(present, promised), "Promised in " + list + ", and gone. Put it back");
        assertEquals("", missingFrom(promised, present), "New. Hide it, or add it to " + list + " to keep it for good");
    }

    private static String missingFrom(List<String> held, List<String> wanted) {
        return wanted.stream().filter(line -> !held.contains(line)).collect(Collectors.joining("\n"));
    }
}
