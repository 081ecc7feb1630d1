package org.plumbline.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.plumbline.core.Stage;
import org.plumbline.core.UsageException;

/** A command line whose shape has been checked, and the folder where its relative paths start. */
record Arguments(Command command, Path folder, List<Path> operands, Map<Flag, List<String>> flags) {
    static Arguments parse(List<String> args, Path folder) {
        if (args.isEmpty()) {
            throw new UsageException("name a command.\n\n" + Help.overview());
        }
        Command command = Command.named(args.get(0));
        CommandLine line = split(command, args.subList(1, args.size()));
        Map<Flag, List<String>> flags = new EnumMap<>(Flag.class);
        for (Flag flag : Flag.values()) {
            if (line.hasOption(flag.key())) {
                List<String> values = flag.value.isEmpty() ? List.of("yes") : List.of(line.getOptionValues(flag.key()));
                if (!flag.suits(command)) {
                    throw wrong(command, flag + " is not an option of " + command.label());
                } else if (values.stream().anyMatch(String::isBlank)) {
                    throw wrong(command, flag + " needs a value");
                } else if (values.size() > 1 && !flag.mayRepeat()) {
                    throw wrong(command, flag + " is given twice");
                }
                flags.put(flag, values);
            }
        }
        List<String> operands = line.getArgList();
        if (operands.size() < command.fewest || operands.size() > command.most || operands.contains("")) {
            throw wrong(
                    command,
                    "the usage is '" + command.usage() + "', but it was given "
                            + (operands.isEmpty() ? "nothing" : "'" + String.join("', '", operands) + "'"));
        }
        return new Arguments(
                command,
                folder,
                operands.stream().map(Arguments::toPath).map(folder::resolve).toList(),
                flags);
    }

    private static CommandLine split(Command command, List<String> words) {
        Options options = new Options();
        for (Flag flag : Flag.values()) {
            options.addOption(new Option(null, flag.key(), !flag.value.isEmpty(), flag.help));
        }
        try {
            return DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(options, words.toArray(String[]::new));
        } catch (UnrecognizedOptionException e) {
            throw wrong(command, e.getOption() + " is not an option");
        } catch (MissingArgumentException e) {
            throw wrong(command, "--" + e.getOption().getLongOpt() + " needs a value");
        } catch (ParseException e) {
            throw wrong(command, String.valueOf(e.getMessage()));
        }
    }

    static UsageException wrong(Command command, String what) {
        return new UsageException(what + ". See 'plumbline " + command.label() + " --help'");
    }

    private static Path toPath(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new UsageException("'" + name + "' cannot name a file here: " + e.getReason());
        }
    }

    boolean has(Flag flag) {
        return flags.containsKey(flag);
    }

    Optional<String> text(Flag flag) {
        return flags.getOrDefault(flag, List.of()).stream().findFirst();
    }

    Optional<Path> path(Flag flag) {
        return text(flag).map(Arguments::toPath).map(folder::resolve);
    }

    List<Path> paths(Flag flag) {
        return flags.getOrDefault(flag, List.of()).stream()
                .map(Arguments::toPath)
                .map(folder::resolve)
                .toList();
    }

    Optional<Double> number(Flag flag) {
        return matching(flag, "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?", "a number, with a decimal point")
                .map(Double::valueOf);
    }

    Optional<Integer> count(Flag flag) {
        return matching(flag, "-?\\d{1,9}", "a whole number").map(Integer::valueOf);
    }

    /** Two numbers around a colon. A missing first one is 0, and a missing second one infinite. */
    Optional<double[]> interval(Flag flag) {
        return matching(
                        flag,
                        "(\\d+\\.?\\d*|\\.\\d+)?:(\\d+\\.?\\d*|\\.\\d+)?",
                        "two numbers around a colon, such as 1.5:60")
                .map(text -> ("0" + text + (text.endsWith(":") ? "Infinity" : "")).split(":", -1))
                .map(ends ->
                        Arrays.stream(ends).mapToDouble(Double::parseDouble).toArray());
    }

    private Optional<String> matching(Flag flag, String pattern, String rule) {
        Optional<String> text = text(flag);
        if (text.isPresent() && !text.get().matches(pattern)) {
            throw new UsageException(flag + " " + text.get() + ": must be " + rule);
        }
        return text;
    }

    /** The stages that an option names, by repetition or with commas. */
    List<Stage> stages(Flag flag) {
        List<String> labels = Arrays.stream(Stage.values()).map(Stage::label).toList();
        return flags.getOrDefault(flag, List.of()).stream()
                .flatMap(value -> Arrays.stream(value.split(",", -1)))
                .map(name -> {
                    if (!labels.contains(name)) {
                        throw new UsageException(flag + " " + name + ": must be one of " + String.join(", ", labels));
                    }
                    return Stage.valueOf(name.toUpperCase(Locale.ROOT));
                })
                .toList();
    }

    /** These options, for a run of one log. */
    Arguments runOf(Path log, Path rig, Path out) {
        Map<Flag, List<String>> more = new HashMap<>(flags);
        more.put(Flag.RIG, List.of(rig.toString()));
        more.put(Flag.OUT, List.of(out.toString()));
        return new Arguments(Command.RUN, Path.of(""), List.of(log), more);
    }

    /** Every file or folder that a run reads. */
    List<Path> inputs() {
        Stream<Path> named = Arrays.stream(Flag.values())
                .filter(flag -> flag.value.equals("FILE"))
                .flatMap(flag -> paths(flag).stream());
        return Flag.OUT.suits(command) ? Stream.concat(operands.stream(), named).toList() : named.toList();
    }
}
