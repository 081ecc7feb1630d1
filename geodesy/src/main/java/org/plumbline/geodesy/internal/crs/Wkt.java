package org.plumbline.geodesy.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A node of well-known text, such as {@code UNIT["metre",1]}.
 *
 * @param values its texts, numbers and bare words, in order
 * @param text the node as it was written
 */
record Wkt(String keyword, List<String> values, List<Wkt> children, String text) {
    private static final int DEEPEST = 20;

    /** Throws IllegalArgumentException, like every method here, with the cause. */
    static Wkt parse(String text) {
        return new Parser(text).node(0);
    }

    String name() {
        return values.isEmpty() ? "" : values.get(0);
    }

    /** The name in lower-case letters and digits, in which the dialects agree. */
    String plainName() {
        return plain(name());
    }

    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    double number(int index) {
        if (index >= values.size()) {
            throw new IllegalArgumentException(keyword + " lacks a value");
        }
        return Double.parseDouble(values.get(index));
    }

    Stream<Wkt> all(String... keywords) {
        return children.stream().filter(child -> List.of(keywords).contains(child.keyword));
    }

    Wkt child(String wanted) {
        return all(wanted).findFirst().orElseThrow(() -> new IllegalArgumentException(keyword + " has no " + wanted));
    }

    /** This node or the first below it that has one of the keywords. */
    Optional<Wkt> find(String... keywords) {
        return List.of(keywords).contains(keyword)
                ? Optional.of(this)
                : children.stream()
                        .flatMap(child -> child.find(keywords).stream())
                        .findFirst();
    }

    /** The node's own EPSG code. */
    Optional<String> code() {
        return all("AUTHORITY", "ID")
                .filter(id -> id.plainName().equals("epsg") && id.values.size() > 1)
                .map(id -> id.values.get(1))
                .findFirst();
    }

    private static final class Parser {
        private final String text;
        private int at;

        Parser(String text) {
            this.text = text;
        }

        Wkt node(int depth) {
            peek();
            int start = at;
            String keyword = word().toUpperCase(Locale.ROOT);
            if (!opens() || depth > DEEPEST) {
                throw new IllegalArgumentException("a bracket is out of place at character " + at);
            }
            List<String> values = new ArrayList<>();
            List<Wkt> children = new ArrayList<>();
            do {
                at++;
                if (peek() == '"') {
                    values.add(quoted());
                } else {
                    int before = at;
                    String word = word();
                    if (opens()) {
                        at = before;
                        children.add(node(depth + 1));
                    } else {
                        values.add(word);
                    }
                }
            } while (peek() == ',');
            if (peek() != ']' && peek() != ')') {
                throw new IllegalArgumentException("a bracket is missing at character " + at);
            }
            return new Wkt(keyword, values, children, text.substring(start, ++at));
        }

        private boolean opens() {
            return peek() == '[' || peek() == '(';
        }

        private char peek() {
            while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            if (at == text.length()) {
                throw new IllegalArgumentException("the text is cut off");
            }
            return text.charAt(at);
        }

        private String word() {
            int start = at;
            while (at < text.length() && "[](),\"".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            return text.substring(start, at).strip();
        }

        /** A quote inside a text is written twice. */
        private String quoted() {
            int start = at + 1;
            do {
                at = text.indexOf('"', at + 1) + 1;
                if (at == 0) {
                    throw new IllegalArgumentException("a quote is not closed");
                }
            } while (text.startsWith("\"", at));
            return text.substring(start, at - 1).replace("\"\"", "\"");
        }
    }
}
