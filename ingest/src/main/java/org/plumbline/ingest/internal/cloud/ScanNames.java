package org.plumbline.ingest.internal.cloud;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.core.InputException;
import org.plumbline.ingest.internal.table.Stamps;

/** Finds a folder's scans, and reads their names: a Unix time, a date and time, or a number. */
public final class ScanNames {
    private static final Pattern NUMBER =
            Pattern.compile("(?i)(?:[^.].*?)??(\\d{1,19})(?:(\\.|[_-](?!\\d{10}))(\\d{1,12}))?\\.[a-z]+");
    /** The end of a name with a time of day in it, whose last digits are neither a Unix time nor the scan's number. */
    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "(?i)(?<!\\d)(?:\\d\\d([-_.:])\\d\\d\\1\\d\\d(?:[-_.:]\\d{1,9})?(?:[-+_]\\d{1,9})?|\\d{6}[-_T]\\d{6}[-_.]\\d{1,9})\\.[a-z]+$");

    /** Seconds. A smaller number is no Unix time. */
    private static final double EARLIEST = 1e8;

    private ScanNames() {}

    /** In the order of their names. */
    static List<Path> files(Path folder) throws IOException {
        return files(folder, "pcd|ply|bin");
    }

    /** The same for files of other kinds, whose extensions match a regular expression. */
    public static List<Path> files(Path folder, String extensions) throws IOException {
        Pattern kind = Pattern.compile("(?is).*\\.(" + extensions + ")");
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(
                            file -> kind.matcher(file.getFileName().toString()).matches())
                    .filter(file ->
                            NUMBER.matcher(file.getFileName().toString()).matches()
                                    || DatedName.of(file).isPresent())
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        }
    }

    /** In the order of their times or numbers. */
    public static List<ScanFile> read(List<Path> files, Consumer<String> warn) {
        List<DatedName> dated =
                files.stream().flatMap(file -> DatedName.of(file).stream()).toList();
        if (dated.isEmpty()) {
            return files.stream()
                    .map(ScanNames::byNumber)
                    .sorted(Comparator.comparingDouble(ScanFile::stamp))
                    .toList();
        }
        if (dated.size() < files.size()) {
            throw new InputException(
                    files.stream()
                            .filter(file -> DatedName.of(file).isEmpty())
                            .findFirst()
                            .orElseThrow(),
                    "its name does not end in a date and time, as that of "
                            + dated.get(0).file().getFileName()
                            + " does. Name all scans in one way, or move it out of the folder");
        }
        return DatedScans.of(dated, warn);
    }

    private static ScanFile byNumber(Path file) {
        String text = file.getFileName().toString();
        Matcher name = NUMBER.matcher(text);
        if (!name.matches()) {
            throw new IllegalArgumentException(text);
        }
        double whole = Stamps.seconds(Double.parseDouble(name.group(1)));
        if (whole < EARLIEST && TIME_OF_DAY.matcher(text).find()) {
            throw new InputException(
                    file,
                    "its name seems to hold a date or a time of day, but does not end in a year of four digits, month, day, hour, minute and second. Name the scans as "
                            + DatedName.EXAMPLE + ", or by their Unix times");
        }
        // After an underscore or a dash come nanoseconds, which some tools write without leading zeros.
        double part = name.group(2) == null
                ? 0
                : name.group(2).equals(".") || name.group(3).length() == 6
                        ? Double.parseDouble("0." + name.group(3))
                        : Double.parseDouble(name.group(3)) / 1e9;
        return new ScanFile(file, whole + part, name.group(2) == null && whole < EARLIEST);
    }
}
