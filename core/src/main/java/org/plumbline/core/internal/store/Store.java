package org.plumbline.core.internal.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Version;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.PictureTable;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.Survey;

/**
 * The stages' folders in a workspace. A stage works in a folder beside its own and renames it when done, so a killed run
 * leaves nothing half-written; finishing a stage again drops all that followed from it.
 */
public final class Store {
    /** Raised, with a migration, whenever an older workspace would be misread. */
    public static final int FORMAT_VERSION = 1;

    private static final String TRASH = "trash";
    private final Workspace workspace;
    private final Path result;
    private final Path root;

    private Store(Workspace workspace) {
        this.workspace = workspace;
        result = workspace.folder();
        root = result.resolve("workspace");
    }

    /** Opens a workspace, or starts one in a folder that is missing or empty. */
    public static Store create(Workspace workspace) {
        Store store = new Store(workspace);
        Manifest.create(store.result, store.root);
        return open(workspace);
    }

    public static Store open(Workspace workspace) {
        Store store = new Store(workspace);
        Manifest.check(store.result, store.root);
        return store;
    }

    /** Refuses an input that a run on this workspace would replace, such as its own calibrated rig. */
    public static void refuseOwn(Workspace workspace, Path input) {
        Store store = new Store(workspace);
        if (!Manifest.exists(store.root) || !Files.exists(input)) {
            return;
        }
        open(workspace);
        Stream<Path> delivered = Arrays.stream(Stage.values()).flatMap(stage -> store.deliverables(stage).stream());
        if (Stream.concat(Stream.of(store.root), delivered).anyMatch(own -> Disk.contains(own, input))) {
            throw new InputException(
                    input,
                    "is part of the result in " + store.result
                            + ", and this run would replace it. Copy it elsewhere first, or choose another --out");
        }
    }

    /** A file of a finished stage. */
    public Path file(Stage stage, String name) {
        return root.resolve(stage.label()).resolve(name);
    }

    public boolean has(Stage stage, String name) {
        return Files.exists(file(stage, name));
    }

    public Survey survey() {
        if (!has(Stage.INGEST, StageRecord.FILE)) {
            throw new UsageException(result + ": ingest has not finished here; run it first");
        }
        return Survey.read(file(Stage.INGEST, Survey.FILE));
    }

    /** Whether ingest kept the pictures of a calibrated camera. */
    public boolean hasPictures() {
        return has(Stage.INGEST, PictureTable.fileOf(0));
    }

    /** With an INS, calibration comes first, or the adjusted trajectory would soak up the mounting's error. */
    public List<Stage> order() {
        boolean scans = has(Stage.INGEST, ScanTable.FILE);
        List<Stage> middle = switch (survey().poses()) {
            case NONE ->
                scans
                        ? List.of(Stage.ODOMETRY, Stage.GLOBALBA, Stage.CALIB)
                        : hasPictures() && has(Stage.INGEST, ImuLog.FILE)
                                ? List.of(Stage.ODOMETRY, Stage.GLOBALBA)
                                : List.of(Stage.GLOBALBA);
            case INS -> scans ? List.of(Stage.CALIB, Stage.GLOBALBA) : List.of();
            case GUESS -> scans ? List.of(Stage.GLOBALBA, Stage.CALIB) : List.of();
        };
        return Stream.of(List.of(Stage.INGEST), middle, List.of(Stage.EXPORT, Stage.REPORT))
                .flatMap(List::stream)
                .toList();
    }

    /** The finished stages before one, in order. */
    public List<Stage> before(Stage stage) {
        if (stage == Stage.INGEST) {
            return List.of();
        }
        List<Stage> order = order();
        if (!order.contains(stage)) {
            throw new UsageException(result + ": " + stage.label() + " has nothing to do for these inputs");
        }
        return order.subList(0, order.indexOf(stage)).stream()
                .filter(earlier -> has(earlier, StageRecord.FILE))
                .toList();
    }

    /** Whether every finished stage before one is trusted. If not, that one may state no accuracy either. */
    public boolean isTrustedBefore(Stage stage) {
        return before(stage).stream()
                .flatMap(earlier -> summary(earlier).stream())
                .allMatch(Summary::trusted);
    }

    /** The newest version of a file, such as the trajectory or the rig, among the stages before one. */
    public Path latestBefore(Stage stage, String name) {
        return before(stage).stream()
                .filter(earlier -> has(earlier, name))
                .reduce((a, b) -> b)
                .map(earlier -> file(earlier, name))
                .orElseThrow(() -> new UsageException(result + ": " + stage.label() + " needs " + name
                        + ", which no stage has made yet; run the earlier stages first"));
    }

    public Optional<Summary> summary(Stage stage) {
        return workspace.summary(stage);
    }

    /** A stage's record, if it has finished. */
    public Optional<StageRecord> record(Stage stage) {
        return has(stage, StageRecord.FILE)
                ? Optional.of(StageRecord.read(file(stage, StageRecord.FILE)))
                : Optional.empty();
    }

    /** The settings that a finished stage ran with. */
    public Map<String, Object> settings(Stage stage) {
        return record(stage).map(done -> done.basis().settings()).orElse(Map.of());
    }

    /** The files and folders that a finished stage put in the result folder. */
    public List<Path> deliverables(Stage stage) {
        return record(stage).map(StageRecord::deliverables).orElse(List.of()).stream()
                .filter(name ->
                        name.matches("\\w[\\w.-]*") && !result.resolve(name).equals(root))
                .map(result::resolve)
                .toList();
    }

    /**
     * Does a stage's work, unless this release has done it with the same settings on the same earlier stages.
     *
     * @param settings all that decides the result: options, and a {@link Disk#stamp} of each file read from outside
     */
    public Summary run(Stage stage, Map<String, String> settings, Consumer<StageOutput> work) {
        return FolderLock.holding(root, () -> {
            // Even when all is reused: what a killed run left would count against the room for the later stages.
            Arrays.stream(Stage.values()).map(this::partial).forEach(Disk::delete);
            Disk.delete(root.resolve(TRASH));
            StageRecord.Basis basis = new StageRecord.Basis(
                    Version.current(),
                    new TreeMap<>(settings),
                    before(stage).stream().map(Stage::label).toList());
            if (!record(stage).map(StageRecord::basis).equals(Optional.of(basis))
                    || !deliverables(stage).stream().allMatch(Files::exists)) {
                redo(stage, basis, work);
            }
            return summary(stage).orElseThrow();
        });
    }

    /** The stage is whole before its deliverables move out, so no kill leaves a file that no record names. */
    private void redo(Stage stage, StageRecord.Basis basis, Consumer<StageOutput> work) {
        Path partial = Disk.newFolder(partial(stage));
        try {
            StageOutput output = new StageOutput(partial);
            work.accept(output);
            StageRecord done = output.record(basis);
            done.write(partial.resolve(StageRecord.FILE));
            drop(stage);
            done.deliverables().stream().map(result::resolve).forEach(Disk::delete);
            Disk.rename(partial, root.resolve(stage.label()));
            done.deliverables().forEach(name -> Disk.rename(file(stage, name), result.resolve(name)));
        } finally {
            Disk.delete(partial);
        }
    }

    private Path partial(Stage stage) {
        return root.resolve(stage.label() + ".partial");
    }

    public void discard(Stage stage) {
        FolderLock.holding(root, () -> {
            drop(stage);
            return true;
        });
    }

    /**
     * Removes a stage after those that followed from it, so that a kill never leaves a result without its basis. Each
     * thing is renamed before it is deleted, so that none is ever seen in part.
     */
    private void drop(Stage stage) {
        for (Stage other : Stage.values()) {
            if (record(other)
                    .filter(done -> done.basis().after().contains(stage.label()))
                    .isPresent()) {
                drop(other);
            }
        }
        Path trash = root.resolve(TRASH);
        for (Path each : Stream.concat(deliverables(stage).stream(), Stream.of(root.resolve(stage.label())))
                .toList()) {
            Disk.delete(trash);
            if (Files.exists(each)) {
                Disk.rename(each, trash);
            }
        }
        Disk.delete(trash);
    }
}
