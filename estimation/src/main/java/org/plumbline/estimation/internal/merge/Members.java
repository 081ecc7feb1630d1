package org.plumbline.estimation.internal.merge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.Survey;

/** The first stage of a merge, which stands in the place of ingest: it checks the results, and records where they are. */
public final class Members {
    /** The fact of a merged workspace that gives its count of surveys. */
    private static final String COUNT = "merged";

    /** The facts that say what a georeferenced survey's coordinates mean, and what to do where they differ. */
    private static final Map<String, String> DATUM_FACTS = new TreeMap<>(
            Map.of(
                    "heights",
                            "one has heights above sea level and the other above the ellipsoid. Run that one again with --geoid",
                    "gnss_crs",
                            "they were run with different --gnss-crs, so their positions are on different datums. Run them with the same"));

    private Members() {}

    public static boolean isMerge(Store store) {
        return store.has(Stage.INGEST, Survey.FILE) && store.survey().facts().containsKey(COUNT);
    }

    /** The results of a merged workspace. One that has changed since is refused. */
    public static List<Member> of(Store merged) {
        Map<String, Object> settings = merged.settings(Stage.INGEST);
        List<Member> members = new ArrayList<>();
        for (int number = 1; settings.get("survey " + number) instanceof String folder; number++) {
            Member member = Member.open(number, Path.of(folder));
            if (!settings.entrySet().containsAll(member.stamps().entrySet())) {
                throw new InputException(
                        member.folder(), "has changed since it was merged. Run 'plumbline merge' again");
            }
            members.add(member);
        }
        return members;
    }

    /** Starts or resumes a merged workspace. Nothing is written unless every result can be used. */
    public static Summary gather(List<Workspace> results, Workspace merged) {
        if (results.size() < 2) {
            throw new UsageException("a merge takes two results or more");
        }
        List<Member> members = new ArrayList<>();
        Map<List<Double>, Member> byScans = new HashMap<>();
        for (Workspace result : results) {
            Member member = Member.open(members.size() + 1, real(result.folder()));
            requireUsable(member, real(merged.folder()));
            Member same = byScans.put(fingerprint(member), member);
            if (same != null) {
                throw new InputException(
                        member.folder(), "holds the same scans as " + same + ". Give each survey once");
            }
            members.add(member);
        }
        Member datum = datumOf(members);
        Store store = Store.create(merged);
        if (store.has(Stage.INGEST, Survey.FILE) && !isMerge(store)) {
            throw new InputException(
                    merged.folder(), "holds a survey's own result, which a merge would replace. Choose another --out");
        }
        return store.run(Stage.INGEST, settings(members, datum), output -> {
            Map<String, String> facts = new TreeMap<>(datum.store().survey().facts());
            facts.keySet().retainAll(Set.of("heights", "gnss_crs", "crs", "read_in"));
            facts.put(COUNT, String.valueOf(members.size()));
            new Survey(Survey.Poses.NONE, facts).write(output.file(Survey.FILE));
            output.figure("start", datum.trajectory().start());
            members.forEach(member -> output.say(member.about(member.folder().toString())));
        });
    }

    private static void requireUsable(Member member, Path merged) {
        Store store = member.store();
        if (merged.startsWith(member.folder())) {
            throw new InputException(member.folder(), "is an input, and --out lies in it. Choose a folder elsewhere");
        } else if (isMerge(store)) {
            throw new InputException(member.folder(), "is a merge itself. Give the results that it was made of");
        } else if (!store.has(Stage.INGEST, ScanTable.FILE)) {
            throw new InputException(member.folder(), "has no scans, so it has no cloud to merge. Leave it out");
        }
        for (Stage stage : store.order().subList(0, store.order().indexOf(Stage.EXPORT))) {
            Optional<Summary> summary = store.summary(stage);
            // With the cloud delivered, a stage that is missing was skipped on purpose.
            if (summary.isEmpty() && store.summary(Stage.EXPORT).isEmpty()) {
                throw new InputException(
                        member.folder(),
                        "is not finished: " + stage.label() + " has not run. Finish it with 'plumbline run'");
            } else if (summary.isPresent() && !summary.get().trusted()) {
                throw new InputException(
                        member.folder(),
                        "is a result that must not be trusted, and would spoil the others. Mend it or leave it out. Its "
                                + stage.label() + " says: "
                                + String.join(" ", summary.get().warnings()));
            }
        }
    }

    /** The same for a copy of a result, or another run of its log. */
    private static List<Double> fingerprint(Member member) {
        try (ScanTable scans = new ScanTable(member.store().file(Stage.INGEST, ScanTable.FILE))) {
            return List.of(scans.time(0), scans.end(), (double) scans.points(), scans.medianRange());
        }
    }

    /** The first georeferenced survey, once the others are known to share its datum; or else the first. */
    private static Member datumOf(List<Member> members) {
        List<Member> placed = members.stream()
                .filter(member -> member.trajectory().frame() != null)
                .toList();
        for (Member other : placed) {
            DATUM_FACTS.forEach((fact, reason) -> {
                if (!Objects.equals(
                        placed.get(0).store().survey().facts().get(fact),
                        other.store().survey().facts().get(fact))) {
                    throw new InputException(other.folder(), "cannot be merged with " + placed.get(0) + ": " + reason);
                }
            });
        }
        return placed.isEmpty() ? members.get(0) : placed.get(0);
    }

    private static Map<String, String> settings(List<Member> members, Member datum) {
        Map<String, String> settings = new TreeMap<>();
        for (Member member : members) {
            settings.put("survey " + member.number(), member.folder().toString());
            settings.putAll(member.stamps());
        }
        if (datum.store().settings(Stage.INGEST).get("grid") instanceof String grid) {
            settings.put("grid", grid);
        }
        return settings;
    }

    /** With links followed, as far as the path exists. */
    private static Path real(Path path) {
        Path absolute = path.toAbsolutePath();
        Path parent = absolute.getParent();
        try {
            return Files.exists(absolute) || parent == null
                    ? absolute.toRealPath()
                    : real(parent).resolve(absolute.getFileName()).normalize();
        } catch (IOException e) {
            throw Disk.cannotRead(path, e);
        }
    }
}
