package org.plumbline.report.internal.page;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.TrajectoryFigures;
import org.plumbline.report.internal.measure.ViewCloud;

/** The whole page, chapter by chapter. A chapter that the survey gives nothing for is left out. */
public final class Page {
    /** The browser itself then refuses any request, and any script but the view's. */
    private static final String POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src " + ViewScript.SOURCE;

    /** The view's points take what the chapters leave of so many bytes. */
    private static final int BYTES = 14_500_000;

    private Page() {}

    /** The chapters are drawn side by side. */
    public static String of(ReportContent content, Workers workers) {
        return of(content, chapters(content), ViewChapter.of(content), workers);
    }

    /** The page of a merge, with each survey's trajectory and cloud. */
    public static String ofMerge(
            ReportContent content, List<Trajectory> paths, List<ViewCloud> clouds, Workers workers) {
        return of(
                content,
                List.of(
                        page -> VerdictChapter.write(page, content),
                        page -> MergeChapter.write(page, content, paths),
                        page -> AccuracyChapter.write(page, content),
                        page -> ProvenanceChapter.write(page, content)),
                ViewChapter.ofMerge(content, paths, clouds),
                workers);
    }

    /** The view follows the first chapter. */
    private static String of(
            ReportContent content, List<Consumer<Html>> chapters, Optional<ViewChapter> view, Workers workers) {
        List<Html> drawn = workers.map(chapters.size(), i -> {
            Html chapter = new Html();
            chapters.get(i).accept(chapter);
            return chapter;
        });
        view.ifPresent(shown -> drawn.add(1, shown.controls()));
        String body = drawn.stream().map(Html::toString).collect(Collectors.joining());
        String scripts = view.map(shown -> shown.scripts(BYTES - body.getBytes(StandardCharsets.UTF_8).length))
                .orElse("");
        Html head = new Html()
                .open("meta", "charset", "utf-8")
                .open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
                .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .open("link", "rel", "icon", "href", "data:,")
                .element("title", content.name() + ": survey quality report");
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n" + head + "<style>\n" + ViewScript.resource("report.css")
                + "</style>\n</head>\n<body>\n" + body + scripts + "</body>\n</html>\n";
    }

    private static List<Consumer<Html>> chapters(ReportContent content) {
        List<Consumer<Html>> chapters = new ArrayList<>();
        chapters.add(page -> VerdictChapter.write(page, content));
        TrajectoryFigures track = content.track();
        if (track != null) {
            CloudFigures cloud = content.cloud();
            Maps maps = new Maps(track, cloud);
            chapters.add(page -> plan(page, content, track, maps));
            chapters.add(page -> TargetChapter.write(page, content));
            chapters.add(page -> AccuracyChapter.write(page, content));
            chapters.add(page -> TrajectoryChapter.write(page, track, content.gnss(), content.trusted()));
            Optional.ofNullable(content.ppk())
                    .ifPresent(ppk -> chapters.add(page -> PpkChapter.write(page, ppk, track)));
            if (cloud != null) {
                chapters.add(page -> CloudChapter.sections(page, cloud, track));
                chapters.add(page -> CloudChapter.agreement(page, cloud, maps, content.levelled()));
                chapters.add(page -> CloudChapter.density(page, cloud, maps));
            }
            chapters.add(page -> CameraChapter.write(page, content, track, maps));
        }
        chapters.add(page -> CalibrationChapter.write(page, content));
        chapters.add(page -> ProvenanceChapter.write(page, content));
        return chapters;
    }

    private static void plan(Html page, ReportContent content, TrajectoryFigures track, Maps maps) {
        Accuracy accuracy = content.accuracy();
        String colours = track.sigmas().count() == 0
                ? "This trajectory states no sigmas. "
                : "The track's colour is its stated uncertainty. ";
        page.element("h2", "Plan view")
                .figure(
                        (content.cloud() == null ? "" : "Darker cloud is taller: walls, poles and trees. ")
                                + (content.trusted() ? colours : "")
                                + (content.levelled()
                                        ? ""
                                        : "No IMU or GNSS gave the vertical, so the view is along the z axis of the survey's own frame."),
                        maps.plan(accuracy == null ? List.of() : accuracy.checkpoints(), content.trusted()));
    }
}
