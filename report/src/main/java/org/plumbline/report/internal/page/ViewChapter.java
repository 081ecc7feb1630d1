package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.geodesy.internal.points.TargetOutcome;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.GnssUse;
import org.plumbline.report.internal.measure.TrajectoryFigures;
import org.plumbline.report.internal.measure.ViewCloud;

/** The 3D view: its controls, its keys and its data. It is not printed. */
final class ViewChapter {
    private static final String PLAIN_TRACK = "#ffffff";

    private final ViewData data = new ViewData();
    private final List<String> modes = new ArrayList<>(List.of("height", "intensity", "time"));
    private final Html keys = new Html();

    private ViewChapter(ReportContent content) {
        Accuracy accuracy = content.accuracy();
        if (accuracy != null) {
            accuracy.checkpoints().forEach(point -> data.addMark(point.name(), "checkpoint", point.local()));
            key("checkpoint", "#f2b01e", "");
        }
        content.targets().ifPresent(targets -> {
            targets.outcomes().stream()
                    .filter(target -> Double.isFinite(target.place().norm()))
                    .forEach(target -> data.addMark(
                            target.role() == TargetOutcome.Role.CONTROL
                                    ? target.name()
                                    : (target.name() + " (" + target.role().word() + ")").strip(),
                            "target",
                            target.place()));
            key("target", "#ff4fd8", "");
        });
    }

    /** Empty without a cloud. */
    static Optional<ViewChapter> of(ReportContent content) {
        CloudFigures cloud = content.cloud();
        TrajectoryFigures track = content.track();
        if (cloud == null || track == null || cloud.view().size() == 0) {
            return Optional.empty();
        }
        ViewChapter view = new ViewChapter(content);
        view.data.addCloud(cloud.view(), PLAIN_TRACK);
        view.addTrack(track, content.gnss());
        if (cloud.surfaces().groundOnly()) {
            view.modes.add("class");
            view.key("ground", "#d9994d", "class");
            view.key("noise", "#ff1a33", "class");
        }
        ColourSample colours = content.colours();
        if (colours != null && colours.values().length > 0) {
            view.modes.add("camera");
            view.data.addCameraColours(ViewCloud.of(colours));
        }
        return Optional.of(view);
    }

    /** With each survey's trajectory and cloud. */
    static Optional<ViewChapter> ofMerge(ReportContent content, List<Trajectory> paths, List<ViewCloud> clouds) {
        ViewChapter view = new ViewChapter(content);
        view.modes.add(0, "survey");
        for (int s = 0; s < paths.size(); s++) {
            String colour = MergeChapter.colour(s);
            if (clouds.get(s).size() > 0) {
                view.data.addCloud(clouds.get(s), colour);
            }
            view.data.addTrack(new TrajectoryFigures(paths.get(s)), time -> colour);
            view.key("survey " + (s + 1), colour, "");
        }
        return clouds.stream().anyMatch(cloud -> cloud.size() > 0) ? Optional.of(view) : Optional.empty();
    }

    private void addTrack(TrajectoryFigures track, @Nullable GnssUse gnss) {
        NavigableMap<Double, String> states = new TreeMap<>();
        if (gnss != null) {
            gnss.stretches(track.duration())
                    .forEach(stretch ->
                            states.put(states.isEmpty() ? Double.NEGATIVE_INFINITY : stretch.from(), stretch.state()));
        }
        data.addTrack(
                track,
                time -> states.isEmpty()
                        ? PLAIN_TRACK
                        : TrajectoryChapter.stateColour(
                                Objects.requireNonNull(states.floorEntry(time)).getValue()));
        states.values().stream()
                .distinct()
                .forEach(state -> key("GNSS " + state, TrajectoryChapter.stateColour(state), ""));
    }

    /** A key with a mode shows only in that one. */
    private void key(String name, String colour, String mode) {
        keys.open("span", mode.isEmpty() ? new Object[0] : new Object[] {"data-mode", mode})
                .element("i", "", "style", "background:" + colour)
                .text(name)
                .close("span");
    }

    Html controls() {
        Html page = new Html().open("section", "id", "view").element("h2", "3D view");
        page.element(
                "p",
                "The 3D view needs a browser that runs scripts and has WebGL 2.",
                "id",
                "view-missing",
                "class",
                "note");
        page.open("div", "id", "view-panel", "hidden", "").open("div", "class", "tools");
        page.open("label").text("Colour ").open("select", "id", "view-colour");
        modes.forEach(mode -> page.element("option", mode));
        page.close("select").close("label").open("label").text("Slice ").open("select", "id", "view-slice");
        page.element("option", "none", "value", "none")
                .element("option", "level", "value", "z")
                .element("option", "along x", "value", "y")
                .element("option", "along y", "value", "x")
                .element("option", "from A to B", "value", "line");
        page.close("select").close("label");
        page.open(
                "input",
                "id",
                "view-position",
                "type",
                "range",
                "min",
                "0",
                "max",
                "1",
                "step",
                "0.001",
                "value",
                "0.5",
                "aria-label",
                "Where the slice lies");
        page.open("label")
                .open("input", "id", "view-thickness", "type", "number", "min", "0", "step", "any", "value", "2")
                .text(" m thick")
                .close("label");
        page.open("label")
                .open("input", "id", "view-track", "type", "checkbox", "checked", "")
                .text(" Track")
                .close("label");
        page.element("button", "Whole", "id", "view-whole")
                .element("button", "From above", "id", "view-above")
                .close("div");
        page.open("div", "class", "stage")
                .element(
                        "canvas", "", "id", "view-canvas", "role", "img", "aria-label", "The cloud and the track in 3D")
                .close("div");
        page.open("div", "class", "keys")
                .open("span", "id", "view-ramp")
                .element("span", "", "id", "view-low")
                .element("i", "", "aria-hidden", "true")
                .element("span", "", "id", "view-high")
                .close("span");
        page.add(keys)
                .close("div")
                .element("p", "Click two points to measure between them.", "id", "view-reading", "aria-live", "polite");
        page.note(
                "Drag to turn, right-drag to move, then scroll to zoom. A double click sets the point to turn about. The cloud is thinned, and its coordinates are metres in the frame of trajectory.tum.");
        return page.close("div").close("section");
    }

    /** For the end of the page, in about so many bytes. */
    String scripts(int room) {
        return "<script id=\"view-data\" type=\"application/json\">" + data.json(room - ViewScript.TEXT.length())
                + "</script>\n<script>" + ViewScript.TEXT + "</script>\n";
    }
}
