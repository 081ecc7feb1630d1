package org.plumbline.report.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.plumbline.core.internal.Text;

/** Markup that escapes every text and attribute value, so that names from a user's files stay text. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** A table's cell with a style. */
    record Cell(String text, String style) {}

    /** Attributes come as name, value, name, value. A number is written to a tenth, which suits pixels. */
    Html open(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            if (attributes[i + 1] instanceof Double number) {
                Text.fixed(out, number, 1);
            } else {
                text(attributes[i + 1].toString());
            }
            out.append('"');
        }
        out.append('>');
        return this;
    }

    Html close(String tag) {
        out.append("</").append(tag).append(">\n");
        return this;
    }

    Html text(String text) {
        int plain = 0;
        for (int i = special(text, 0); i < text.length(); i = special(text, plain)) {
            out.append(text.substring(plain, i))
                    .append(
                            switch (text.charAt(i)) {
                                case '&' -> "&amp;";
                                case '<' -> "&lt;";
                                case '>' -> "&gt;";
                                case '"' -> "&quot;";
                                default -> " ";
                            });
            plain = i + 1;
        }
        out.append(text.substring(plain));
        return this;
    }

    /** Where the next character lies that cannot stand as it is, or the text's end. */
    private static int special(String text, int from) {
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '&' || c == '<' || c == '>' || c == '"') {
                return i;
            }
        }
        return text.length();
    }

    Html element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    Html add(Html other) {
        out.append(other.out);
        return this;
    }

    Html paragraph(String text) {
        return element("p", text);
    }

    Html note(String text) {
        return element("p", text, "class", "note");
    }

    Html list(List<String> items) {
        open("ul");
        items.forEach(item -> element("li", item));
        return close("ul");
    }

    Html figure(String caption, Html... drawings) {
        open("figure");
        Arrays.stream(drawings).forEach(this::add);
        return element("figcaption", caption).close("figure");
    }

    /** A row holds texts and {@link Cell}s. */
    Html table(List<String> head, List<? extends List<?>> rows) {
        open("table").open("thead").open("tr");
        head.forEach(title -> element("th", title));
        close("tr").close("thead");
        rows.forEach(this::row);
        return close("table");
    }

    /** A table of names and their values. */
    Html pairs(Map<String, ?> pairs) {
        open("table", "class", "pairs");
        pairs.forEach((name, value) -> row(List.of(name, value)));
        return close("table");
    }

    private void row(List<?> cells) {
        open("tr");
        for (Object cell : cells) {
            if (cell instanceof Cell styled) {
                element("td", styled.text, "class", styled.style);
            } else {
                element("td", cell.toString());
            }
        }
        close("tr");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
