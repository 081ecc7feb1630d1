package org.plumbline.estimation.internal.rig;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.Words;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A YAML mapping with a closed set of keys, read as nodes so that each refusal names its line and key. With no keys, as for another tool's file, it takes any. */
final class YamlSection {
    static final int MAX_CHARACTERS = 1 << 17;
    /** Bounds the nesting, and with it the parser's recursion. */
    private static final int MAX_OPENINGS = 400;

    private final Path file;
    private final String prefix;
    private final String place;
    private final Map<String, Node> values = new HashMap<>();

    private YamlSection(Path file, String name, @Nullable Node node, List<String> keys) {
        this.file = file;
        prefix = name.isEmpty() ? "" : name + ".";
        place = (node == null ? "" : lineOf(node.getStartMark())) + (name.isEmpty() ? "it" : name);
        if (node == null) {
            return;
        }
        if (!(node instanceof MappingNode mapping)) {
            throw refusal(
                    node,
                    (name.isEmpty() ? "a rig file" : name)
                            + " must hold `key: value` lines, with a space after each colon"
                            + (keys.isEmpty() ? "" : ". Its keys are " + String.join(", ", keys)));
        }
        Set<String> seen = new HashSet<>();
        for (NodeTuple entry : mapping.getValue()) {
            String typed = textOf(entry.getKeyNode());
            String key = Words.lower(typed);
            if (!keys.isEmpty() && !keys.contains(key)) {
                throw refusal(
                        entry.getKeyNode(),
                        "unknown key " + Words.quoted(prefix + typed)
                                + ". Check its spelling and indentation: the keys here are " + String.join(", ", keys));
            }
            if (!seen.add(key)) {
                throw refusal(entry.getKeyNode(), prefix + key + " is given twice. Keep one");
            }
            values.put(key, entry.getValueNode());
        }
    }

    static YamlSection read(Path file, String... keys) {
        // YAML forbids tabs in indentation, but editors put them there, and no value of a rig can hold one.
        String typed = TextFile.readAll(file, MAX_CHARACTERS).replaceFirst("^%YAML:1.0", "");
        int indent = typed.lines()
                .filter(line -> line.matches(" +\\w.*"))
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .min()
                .orElse(2);
        String text = typed.replace("\t", " ".repeat(Math.min(indent, 8)));
        // The minus sign of a number opens nothing.
        String code = text.replaceAll("#.*|-(?=[\\d.])", "");
        if (code.chars().filter(c -> "[{:?-".indexOf(c) >= 0).count() > MAX_OPENINGS) {
            throw new InputException(
                    file, "holds far more keys and lists than a rig has. Check that it is the right file");
        }
        Node root;
        try {
            root = new Compose(LoadSettings.builder().build())
                    .composeString(text)
                    .orElse(null);
        } catch (MarkedYamlEngineException e) {
            throw new InputException(
                    file,
                    lineOf(e.getProblemMark()) + "this is not YAML: " + e.getProblem()
                            + ". Check the indentation, colons and brackets up to there",
                    e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InputException(
                    file, "is not YAML text: " + e.getMessage() + ". Check that it is the right file", e);
        }
        if (root == null || isBlank(root)) {
            throw new InputException(
                    file,
                    keys.length == 0 ? "is empty" : "is empty. A rig file has the sections " + String.join(", ", keys));
        }
        return new YamlSection(file, "", root, List.of(keys));
    }

    YamlSection section(String key, String... keys) {
        Node node = values.get(key);
        return new YamlSection(file, prefix + key, node == null || isBlank(node) ? null : node, List.of(keys));
    }

    /** The sections under a key, in the file's order, by names that the user chose. */
    Map<String, YamlSection> namedSections(String key, String... keys) {
        if (!(values.get(key) instanceof MappingNode mapping)
                || mapping.getValue().isEmpty()) {
            throw refusal(key, "must hold a section for each sensor, under the name of its topic or stream");
        }
        Map<String, YamlSection> sections = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            String name = entry.getKeyNode() instanceof ScalarNode ? textOf(entry.getKeyNode()) : "";
            if (name.isEmpty() || sections.containsKey(name)) {
                throw refusal(
                        entry.getKeyNode(),
                        prefix + key + " needs a different name for each sensor: that of its topic or stream");
            }
            Node node = entry.getValueNode();
            sections.put(
                    name, new YamlSection(file, prefix + key + "." + name, isBlank(node) ? null : node, List.of(keys)));
        }
        return sections;
    }

    /** A list of numbers; empty when the key is absent. */
    double[] numbers(String key) {
        Node node = values.get(key);
        if (node == null) {
            return new double[0];
        }
        if (!(node instanceof SequenceNode list)) {
            throw refusal(key, "must be a list of numbers with decimal points, such as [0.02, -0.01]");
        }
        return list.getValue().stream().mapToDouble(item -> numberOf(key, item)).toArray();
    }

    /** A list of so many numbers, which must be there. */
    double[] numbers(String key, int count) {
        double[] numbers = numbers(key);
        if (numbers.length != count) {
            throw refusal(key, "must be a list of " + count + " numbers");
        }
        return numbers;
    }

    /** Row by row, from a list of rows or from one list. The key must be there. */
    double[] matrix(String key) {
        if (!(values.get(key) instanceof SequenceNode rows)) {
            throw refusal(key, "must be a list of numbers, or of rows of numbers");
        }
        return rows.getValue().stream()
                .flatMap(row -> row instanceof SequenceNode list ? list.getValue().stream() : Stream.of(row))
                .mapToDouble(item -> numberOf(key, item))
                .toArray();
    }

    /** As it was typed. The key must be there. */
    String text(String key) {
        return textOf(Objects.requireNonNull(values.get(key)));
    }

    void require(String... keys) {
        for (String key : keys) {
            if (!has(key)) {
                throw new InputException(file, place + " has no " + key + ". It needs " + String.join(", ", keys));
            }
        }
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    double number(String key, double absent) {
        Node node = values.get(key);
        return node == null ? absent : numberOf(key, node);
    }

    Vec3 vector(String key, Vec3 absent) {
        Node node = values.get(key);
        if (node == null) {
            return absent;
        }
        if (!(node instanceof SequenceNode list) || list.getValue().size() != 3) {
            throw refusal(key, "must be three numbers with decimal points, such as [0.05, 0.0, -0.1]");
        }
        return Vec3.at(
                list.getValue().stream()
                        .mapToDouble(item -> numberOf(key, item))
                        .toArray(),
                0);
    }

    /** A list of words, or one word, in lower case. */
    List<String> words(String key) {
        Node node = values.get(key);
        if (node == null || isBlank(node)) {
            return List.of();
        }
        List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of(node);
        return items.stream().map(item -> Words.lower(textOf(item))).toList();
    }

    InputException refusal(String key, String cause) {
        return refusal(Objects.requireNonNull(values.get(key)), prefix + key + " " + cause);
    }

    private double numberOf(String key, Node node) {
        double value = Words.number(textOf(node));
        if (Double.isNaN(value)) {
            throw refusal(node, prefix + key + " needs a number with no unit, not " + Words.quoted(textOf(node)));
        }
        return value;
    }

    private InputException refusal(Node node, String cause) {
        return new InputException(file, lineOf(node.getStartMark()) + cause);
    }

    private static boolean isBlank(Node node) {
        return node.getTag().equals(Tag.NULL);
    }

    private static String textOf(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue().strip() : "a list or section";
    }

    private static String lineOf(Optional<Mark> mark) {
        return mark.map(m -> "line " + (m.getLine() + 1) + ": ").orElse("");
    }
}
