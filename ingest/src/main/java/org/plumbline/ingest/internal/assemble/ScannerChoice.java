package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.collect.ScanSources;

/** Which scanners make the survey: those of the rig's {@code lidars}, that of {@code --lidar-topic}, or all that the log has. */
final class ScannerChoice {
    private final Request request;
    private final List<String> ofRig;
    private final List<String> chosen;

    ScannerChoice(Request request, SideFiles side) {
        this.request = request;
        ofRig = Objects.requireNonNullElse(side.rig(), Rig.IDENTITY).scanners().stream()
                .map(Scanner::name)
                .filter(name -> !name.isEmpty())
                .toList();
        String topic = request.text(Kind.SCANS.option);
        chosen = ofRig.isEmpty() && topic != null ? List.of(topic) : ofRig;
    }

    /** The rig without the scanners that {@code --lidar-topic} passes over. */
    static Rig narrowed(Rig rig, Request request) {
        String topic = request.text(Kind.SCANS.option);
        List<String> names = rig.scanners().stream().map(Scanner::name).toList();
        if (topic == null || names.contains("")) {
            return rig;
        }
        if (!names.contains(topic)) {
            throw new UsageException("--lidar-topic " + topic + ": the lidars of " + request.file("rig") + " are "
                    + String.join(", ", names) + ". Choose one of them, or leave the option out to use all");
        }
        return rig.only(names.indexOf(topic));
    }

    /** The names that the user gave, in the rig's order. */
    List<String> chosen() {
        return chosen;
    }

    /** The scanners that gave points, in the order of their tables. Each that was chosen must be there. */
    List<Scanned> found(Collector log, ScanOutputs tables, Consumer<String> warn) {
        ScanSources sources = log.scanSources();
        List<Scanned> found = new ArrayList<>();
        for (String key : tables.keys()) {
            Series series = log.streams(Kind.SCANS).get(key);
            if (series == null && ofRig.isEmpty()) {
                throw new UsageException(
                        "--lidar-topic " + key + ": the inputs hold no scans under that name. " + sources.listed());
            }
            if (series != null && tables.of(key).points() > 0) {
                Kind.SCANS.tidy(series, warn);
                String name = chosen.isEmpty() ? sources.nameOf(key) : key;
                boolean byFrame = log.mountings().namesFrame(name);
                found.add(new Scanned(
                        name,
                        byFrame ? name : sources.streamOf(key),
                        series,
                        tables.of(key),
                        log.scans(key).lines()));
            } else if (!ofRig.isEmpty() && !request.inputs().isEmpty()) {
                throw new InputException(
                        Objects.requireNonNull(request.file("rig")),
                        "lidars names " + key + ", but the inputs ("
                                + request.inputs().stream().map(Path::toString).collect(Collectors.joining(", "))
                                + ") hold no scans " + (series == null ? "" : "with points ") + "under that name. "
                                + sources.listed()
                                + ". Correct the name, or take that scanner out of the rig"
                                + SideFiles.clues(log.warnings()));
            }
        }
        return found;
    }

    /** Names the scans that the survey goes without. */
    void tellUnused(ScanSources sources, Consumer<String> say, Consumer<String> warn) {
        Set<String> unused = sources.unused();
        if (!unused.isEmpty()) {
            warn.accept("The scans of " + String.join(", ", unused)
                    + " are not used. To use several scanners, name each under lidars in the rig");
        }
        if (!sources.sparePackets().isEmpty()) {
            say.accept(
                    "The raw packets on " + String.join(", ", sources.sparePackets())
                            + " are not used, as the log has decoded clouds. If they are another scanner's, name each under lidars in the rig.");
        }
    }

    static UsageException ambiguous(Collector log) {
        List<String> names = log.streams(Kind.SCANS).keySet().stream()
                .map(log.scanSources()::nameOf)
                .toList();
        return new UsageException("the inputs hold " + names.size() + " streams of scans: " + String.join(", ", names)
                + ". Choose one with --lidar-topic, or name each under lidars in the rig");
    }
}
