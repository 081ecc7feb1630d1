package org.plumbline.ingest.internal.collect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;

/**
 * Tells the scanners in the inputs apart, and gives each a key. A name that the user chose is its own key, and may be a
 * frame id, a stream, a file or a folder. With no such names the key is the stream, or the id of a further frame on it.
 */
public final class ScanSources {
    /** A driver that counts its messages in the frame id has no such number of scanners. */
    private static final int MOST_FRAMES = 8;

    /** So many returns to an earlier frame are no damaged message, and no scanner that was renamed. */
    private static final int ALTERNATIONS = 3;

    private static final int MOST_NAMES = 40;

    /** What has come under one key. */
    private static final class Source {
        final ScanOrigin first;
        final Set<String> frames = new LinkedHashSet<>();
        String lastFrame;
        int alternations;

        Source(ScanOrigin first) {
            this.first = first;
            lastFrame = first.frame();
        }
    }

    private final Destination destination;
    private final Map<String, Source> sources = new HashMap<>();
    private final Map<String, List<String>> framesOfStream = new LinkedHashMap<>();
    private final Set<String> files = new TreeSet<>();
    private final Set<String> unusedStreams = new TreeSet<>();
    private final Set<List<String>> unusedFrames = new LinkedHashSet<>();
    private final Set<String> sparePackets = new TreeSet<>();

    ScanSources(Destination destination) {
        this.destination = destination;
    }

    /** Null for a scan that the user did not choose. */
    @Nullable
    String keyOf(ScanOrigin origin) {
        List<String> frames = framesOfStream.computeIfAbsent(origin.streamOrFolder(), stream -> new ArrayList<>());
        if (!origin.frame().isEmpty() && frames.size() < MOST_FRAMES && !frames.contains(origin.frame())) {
            frames.add(origin.frame());
        }
        if (files.size() < MOST_NAMES && !origin.stream().isEmpty()) {
            files.add(String.valueOf(origin.file().getFileName()));
        }
        boolean split = destination.chosenScans().isEmpty() && destination.splitsFrames();
        String key = destination.chosenScans().isEmpty() ? ownKey(origin, split ? frames : List.of()) : chosen(origin);
        if (key == null) {
            unusedFrames.add(List.of(origin.streamOrFolder(), frames.contains(origin.frame()) ? origin.frame() : ""));
            return null;
        }
        Source source = sources.computeIfAbsent(key, absent -> new Source(origin));
        if (!split) {
            requireOneScanner(key, source, origin);
        }
        return key;
    }

    private String ownKey(ScanOrigin origin, List<String> frames) {
        if (frames.indexOf(origin.frame()) < 1) {
            return origin.stream();
        }
        Source taken = sources.get(origin.frame());
        return taken == null || taken.first.stream().equals(origin.stream())
                ? origin.frame()
                : origin.frame() + " on " + origin.stream();
    }

    /** The narrowest of the chosen names that fits. */
    private @Nullable String chosen(ScanOrigin origin) {
        Set<String> names = destination.chosenScans();
        for (String own : List.of(origin.frame(), origin.stream())) {
            if (names.contains(own)) {
                return own;
            }
        }
        for (Path path : List.of(origin.file(), origin.input())) {
            for (String name : names) {
                if (ScanOrigin.isCalled(path, name)) {
                    return name;
                }
            }
        }
        return null;
    }

    private void requireOneScanner(String key, Source source, ScanOrigin origin) {
        ScanOrigin first = source.first;
        if (!first.stream().equals(origin.stream())) {
            throw new InputException(
                    origin.file(),
                    "the name " + key + " fits two streams of scans, " + first.streamOrFolder() + " and "
                            + origin.streamOrFolder() + ". Name each scanner by its stream");
        }
        if (!key.equals(origin.stream())
                && !key.equals(origin.frame())
                && !first.input().equals(origin.input())) {
            throw new InputException(
                    origin.input(),
                    "the name " + key + " fits both this and " + first.input()
                            + ". Name each scanner by more of its path");
        }
        if (!origin.frame().equals(source.lastFrame)
                && source.frames.contains(origin.frame())
                && ++source.alternations == ALTERNATIONS) {
            throw new InputException(
                    origin.file(),
                    origin.stream() + ": its scans alternate between the frames " + String.join(", ", source.frames)
                            + ", so they come from more than one scanner. Name each frame under lidars in the rig, or choose one with --lidar-topic");
        }
        source.lastFrame = origin.frame();
        if (source.frames.size() < MOST_FRAMES && !origin.frame().isEmpty()) {
            source.frames.add(origin.frame());
        }
    }

    void skipped(String stream, boolean spare) {
        (spare ? sparePackets : unusedStreams).add(stream);
    }

    /** What a rig calls the scanner of a key that the user did not choose. */
    public String nameOf(String key) {
        ScanOrigin origin = Objects.requireNonNull(sources.get(key)).first;
        return framesOfStream.getOrDefault(origin.streamOrFolder(), List.of()).size() > 1
                        && destination.splitsFrames()
                        && !origin.frame().isEmpty()
                ? origin.frame()
                : origin.streamOrFolder();
    }

    /** The topic or address that the scans of a key come on. */
    public String streamOf(String key) {
        return Objects.requireNonNull(sources.get(key)).first.stream();
    }

    /** The streams that were not chosen, or their frames where another frame was. */
    public Set<String> unused() {
        Set<String> names = new TreeSet<>(unusedStreams);
        names.removeAll(framesOfStream.keySet());
        for (List<String> place : unusedFrames) {
            boolean several =
                    framesOfStream.getOrDefault(place.get(0), List.of()).size() > 1
                            && !place.get(1).isEmpty();
            names.add(several ? place.get(1) + " on " + place.get(0) : place.get(0));
        }
        return names;
    }

    /** Topics of raw packets that gave way to decoded clouds. */
    public Set<String> sparePackets() {
        return sparePackets;
    }

    /** A sentence with the names that a rig or an option can use. */
    public String listed() {
        Set<String> names = new TreeSet<>(unusedStreams);
        names.addAll(sparePackets);
        names.addAll(framesOfStream.keySet());
        if (names.isEmpty()) {
            return "They hold no scans at all: 'plumbline info' lists their streams";
        }
        List<String> all = names.stream()
                .limit(MOST_NAMES)
                .map(name -> {
                    List<String> frames = framesOfStream.getOrDefault(name, List.of());
                    return frames.size() > 1 ? name + " (with the frames " + String.join(", ", frames) + ")" : name;
                })
                .toList();
        return "They have " + String.join(", ", all)
                + (files.size() > 1 ? ", in the files " + String.join(", ", files) : "");
    }
}
