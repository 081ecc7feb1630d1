package org.plumbline.ingest.internal.cloud;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.core.InputException;

/**
 * A scan's file name that ends in a date and a time of day, year first, as it is written. A part that is absent is empty.
 *
 * @param mark what stands between the seconds and their fraction
 * @param fraction its digits, whose unit may take the other names of the folder to tell
 */
record DatedName(Path file, String date, String time, String mark, String fraction, String zone) {
    static final String EXAMPLE = "2024-06-13T10-00-00.250Z.pcd";

    /** With no separators at all it has 14, 17, 20 or 23 digits, where a Unix time has 10, 13, 16 or 19. */
    private static final Pattern NAME = Pattern.compile("(?ix) (?:[^.].*?)?? (?<!\\d)"
            + " (?<date> (?:19|20)\\d\\d (?: \\d{4} | [-_.:\\ ]\\d\\d?[-_.:\\ ]\\d\\d?(?=\\D) | [-_.:]\\d\\d[-_.:]\\d\\d(?=\\d) ) )"
            + " (?: [-_.:\\ ]{1,3} | [-_\\ ]?T[-_\\ ]? | (?=\\d{6}|\\d\\d:) )"
            + " (?<time> \\d{6} | \\d\\d?[-_.:\\ ]\\d\\d?[-_.:\\ ]\\d\\d? )"
            + " (?: (?<mark> [-_.,:\\ ] | (?=(?:\\d{3}){1,3}\\D) ) (?<fraction> \\d{3}(?:[-_.]\\d{3}){1,2} | \\d{1,9} ) )?"
            + " (?: [-_\\ ]?? (?<zone> Z | UTC | GMT | (?:UTC|GMT)? (?: \\+\\d\\d(?:[-_:]?\\d\\d)? | -[01]\\d:?(?:00|30) ) ) )?"
            + " \\.[a-z]+");

    static Optional<DatedName> of(Path file) {
        Matcher name = NAME.matcher(file.getFileName().toString());
        if (!name.matches()) {
            return Optional.empty();
        }
        return Optional.of(new DatedName(
                file,
                name.group("date"),
                name.group("time"),
                Objects.requireNonNullElse(name.group("mark"), ""),
                Objects.requireNonNullElse(name.group("fraction"), "").replaceAll("\\D", ""),
                Objects.requireNonNullElse(name.group("zone"), "")));
    }

    /** The Unix time of the whole second. With no zone, the name is taken as UTC. */
    long second() {
        int[] day = fields(date);
        int[] clock = fields(time);
        String offset = zone.replaceAll("(?<=\\d)\\D|[A-Za-z]", "");
        try {
            return LocalDateTime.of(day[0], day[1], day[2], clock[0], clock[1], clock[2])
                    .toEpochSecond(offset.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(offset));
        } catch (DateTimeException e) {
            throw new InputException(
                    file,
                    "its name is read as the date " + date + " and the time " + time + zone
                            + ", and there is no such time. Name it as " + EXAMPLE + ", or by its Unix time",
                    e);
        }
    }

    private static int[] fields(String text) {
        String separated = text.replaceFirst("^(\\d+)(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        return Arrays.stream(separated.split("\\D", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    /** The fraction's digits as a whole number. */
    int count() {
        return fraction.isEmpty() ? 0 : Integer.parseInt(fraction);
    }

    boolean hasDecimalMark() {
        return mark.equals(".") || mark.equals(",");
    }

    /** Whether what follows the seconds might as well be a zone west of Greenwich, such as -0800. */
    boolean fractionMayBeZone() {
        return zone.isEmpty() && (mark + fraction).matches("-[01]\\d(00|30)");
    }

    DatedName withFractionAsZone() {
        return new DatedName(file, date, time, "", "", mark + fraction);
    }
}
