package org.plumbline.core.internal.store;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A small table in memory, with columns of numbers or texts, and notes for the file's key-value metadata. */
public final class Table {
    private final Map<String, ParquetOutput.Kind> kinds = new LinkedHashMap<>();
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();
    private final Map<String, String> notes = new TreeMap<>();
    private int rows;

    public Table with(String name, double[] values) {
        declare(name, ParquetOutput.Kind.NUMBER, values.length);
        numbers.put(name, values);
        return this;
    }

    public <T> Table with(String name, List<T> items, ToDoubleFunction<T> value) {
        return with(name, items.stream().mapToDouble(value).toArray());
    }

    public Table withTexts(String name, List<String> values) {
        declare(name, ParquetOutput.Kind.TEXT, values.size());
        texts.put(name, values);
        return this;
    }

    /** Adds columns from an array that holds their values row by row. */
    public Table withInterleaved(double[] values, String... names) {
        for (int k = 0; k < names.length; k++) {
            double[] column = new double[values.length / names.length];
            for (int i = 0; i < column.length; i++) {
                column[i] = values[i * names.length + k];
            }
            with(names[k], column);
        }
        return this;
    }

    private void declare(String name, ParquetOutput.Kind kind, int length) {
        if (!kinds.isEmpty() && length != rows) {
            throw new IllegalArgumentException("column " + name + " has " + length + " rows, not " + rows);
        }
        rows = length;
        kinds.put(name, kind);
    }

    public int rows() {
        return rows;
    }

    public Map<String, String> notes() {
        return notes;
    }

    public double[] numbers(String name) {
        return Objects.requireNonNull(numbers.get(name), name);
    }

    public List<String> texts(String name) {
        return Objects.requireNonNull(texts.get(name), name);
    }

    /** Several columns in one array, row by row. */
    public double[] interleaved(String... names) {
        double[] values = new double[rows * names.length];
        for (int k = 0; k < names.length; k++) {
            double[] column = numbers(names[k]);
            for (int i = 0; i < rows; i++) {
                values[i * names.length + k] = column[i];
            }
        }
        return values;
    }

    /** A copy with the rows in a column's order. */
    public Table sortedBy(String name) {
        double[] key = numbers(name);
        List<Integer> order = IntStream.range(0, rows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> key[i]))
                .toList();
        Table sorted = new Table();
        kinds.forEach((column, kind) -> {
            if (kind == ParquetOutput.Kind.NUMBER) {
                sorted.with(column, order, i -> numbers(column)[i]);
            } else {
                sorted.withTexts(column, order.stream().map(texts(column)::get).toList());
            }
        });
        sorted.notes.putAll(notes);
        return sorted;
    }

    public void write(Path file) {
        ParquetOutput out = new ParquetOutput(file, kinds);
        if (rows > 0) {
            kinds.forEach((name, kind) -> {
                if (kind == ParquetOutput.Kind.NUMBER) {
                    out.numbers(numbers(name));
                } else {
                    out.texts(texts(name));
                }
            });
        }
        out.finish(notes);
    }

    /** Reads the number and text columns of a table that Plumbline wrote. */
    public static Table read(Path file) {
        return ParquetInput.read(file);
    }

    public boolean has(String name) {
        return kinds.containsKey(name);
    }

    /** One row group of a table that is too long for memory, with the whole table's notes. */
    public static Table readGroup(Path file, int group) {
        return ParquetInput.read(file, group, group + 1);
    }
}
