package org.plumbline.report.internal.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page's one script: three.js from its webjar, under its licence, and then the view. */
final class ViewScript {
    static final String TEXT = link();

    /** The script's name in a content security policy, which then lets no other run. */
    static final String SOURCE = "'sha256-" + digest() + "'";

    private ViewScript() {}

    private static String link() {
        String version = resource("/META-INF/maven/org.webjars.npm/three/pom.properties")
                .replaceFirst("(?s).*version=(\\S+).*", "$1");
        String folder = "/META-INF/resources/webjars/three/" + version + "/";
        String modules = Stream.of(
                        "build/three.core.min.js",
                        "build/three.module.min.js",
                        "examples/jsm/controls/OrbitControls.js")
                .map(name -> scoped(unlinked(resource(folder + name))))
                .collect(Collectors.joining());
        return ("/* three.js " + version + "\n" + resource(folder + "LICENSE")
                        + "*/\n\"use strict\";\nconst THREE = {};\n" + modules + scoped(resource("view.js")))
                .replace("\r", "");
    }

    private static String scoped(String code) {
        return "(() => {\n" + code + "\n})();\n";
    }

    /** A module imports by making a request. Here each takes its imports from one object, and adds its exports to it. */
    private static String unlinked(String module) {
        return Pattern.compile("(import|export) ?\\{([^}]*)}( ?from ?['\"][^'\"]*['\"])?;")
                .matcher(module)
                .replaceAll(statement -> {
                    String names = statement.group(2);
                    if (statement.group(1).equals("import")) {
                        return Matcher.quoteReplacement("const {" + names.replace(" as ", ":") + "} = THREE;");
                    }
                    return statement.group(3) != null
                            ? ""
                            : Matcher.quoteReplacement("Object.assign(THREE, {"
                                    + names.replaceAll("([\\w$]+) as ([\\w$]+)", "$2:$1") + "});");
                });
    }

    private static String digest() {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(TEXT.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ViewScript.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
