package org.plumbline.globalba.internal.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.SharpnessCheck;
import org.plumbline.estimation.internal.merge.Member;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.planes.Overlaps;
import org.plumbline.globalba.internal.planes.SharedPlanes;

/** The adjustment stage of a merged workspace: tie the surveys, relax, adjust on planes, check, and write each one's trajectory. */
public final class MergeAdjustment {
    /** Metres within which the adjustment must leave this share of the recognised places of any two surveys. */
    private static final double CLOSED = 0.15;

    private static final double SHARE_CLOSED = 0.75;

    private final Layout layout;
    private final List<Chain> chains = new ArrayList<>();
    private final Workers workers;
    private final StageOutput output;

    private MergeAdjustment(Layout layout, List<ScanTables> tables, Workers workers, StageOutput output) {
        this.layout = layout;
        this.workers = workers;
        this.output = output;
        for (int s = 0, nodes = 0; s < tables.size(); nodes += chains.get(s++).times.length) {
            chains.add(new Chain(
                    tables.get(s),
                    layout.members.get(s).rig(),
                    layout.paths.get(s),
                    nodes,
                    layout.anchors.contains(s),
                    layout.isLevel(s)));
        }
    }

    public static void run(List<Member> members, Execution execution, StageOutput output) {
        List<ScanTables> tables = new ArrayList<>();
        try (Workers workers = new Workers(execution.threads())) {
            List<RigScans> scans = new ArrayList<>();
            for (Member member : members) {
                tables.add(ScanTables.open(member.store()));
                scans.add(new RigScans(member.rig(), tables.get(scans.size()).all()));
            }
            Layout layout = new Layout(members, scans, workers, execution.progress(), output);
            new MergeAdjustment(layout, tables, workers, output).adjust(execution.progress());
        } catch (SingularSystemException e) {
            throw new InputException(
                    "the surveys could not be adjusted together: the solution diverged. Merge fewer of them to find the one at fault");
        } finally {
            tables.forEach(ScanTables::close);
        }
    }

    private void adjust(Progress progress) {
        SiteGraph graph = new SiteGraph(chains);
        graph.relax(layout.overlaps);
        SharedPlanes planes =
                new SharedPlanes(chains.stream().map(chain -> chain.part).toList(), output.file(""), workers);
        SiteGraph.Result result = graph.adjust(planes, workers, progress);
        MergedSigmas sigmas = new MergedSigmas(chains, layout.overlaps, result.overlaps(), layout.discord);
        List<Trajectory> paths = layout.surveys().mapToObj(sigmas::path).toList();
        List<Check> checks = new ArrayList<>();
        layout.overlaps.forEach(overlap -> checks.add(closure(overlap, paths)));
        layout.surveys().forEach(s -> checks.add(sharpness(s, paths.get(s))));
        checks.add(result.convergence());
        Check.publish(checks, output);
        output.figure(
                "surveys",
                layout.surveys().mapToObj(s -> deliver(s, paths.get(s))).toList());
        output.figure("ties", ties(result.overlaps(), paths));
    }

    /** The planes never saw the recognised places' poses, so those test them. */
    private static Check closure(Overlap overlap, List<Trajectory> paths) {
        double open =
                Quantile.of(overlap.misclosures(paths.get(overlap.first()), paths.get(overlap.second())), SHARE_CLOSED);
        return Check.of(
                Text.format("tie of surveys %d and %d", overlap.first() + 1, overlap.second() + 1),
                open < CLOSED,
                Text.format(
                        "Three in four of the %d places that surveys %d and %d share lie within %.3f m of where their shapes put them.",
                        overlap.links().size(), overlap.first() + 1, overlap.second() + 1, open),
                "Most likely one of the two is bent, or its georeference is wrong in part.");
    }

    private Check sharpness(int survey, Trajectory path) {
        SharedPlanes.Part part = chains.get(survey).part;
        Check check = SharpnessCheck.of(
                new RigScans(part.rig(), part.tables().all()).corrected(0),
                path,
                part.rig().extrinsics(),
                true,
                workers);
        return new Check(
                check.name() + " of survey " + (survey + 1),
                check.outcome(),
                layout.members.get(survey).about(check.text()));
    }

    /** Writes a survey's trajectory, and returns its figures. */
    private Map<String, Object> deliver(int survey, Trajectory path) {
        Member member = layout.members.get(survey);
        path.moved(new Pose(Mat3.IDENTITY, layout.origin), path.frame()).write(output.file(member.file()));
        double worst = IntStream.range(0, path.size())
                .mapToDouble(i -> path.positionSigma(i).norm())
                .max()
                .orElseThrow();
        double bent = chains.get(survey).bending().stream()
                .mapToDouble(node -> Vec3.at(node, 3).norm())
                .max()
                .orElseThrow();
        String placedBy = !chains.get(survey).anchor
                ? "shared ground"
                : path.frame() == null ? "its own frame" : "its georeference";
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("number", member.number());
        figures.put("folder", member.folder().toString());
        figures.put("start", path.start());
        figures.put("length", path.length());
        figures.put("placed_by", placedBy);
        figures.put("bent", bent);
        figures.put("worst_sigma", output.isTrusted() ? worst : Double.NaN);
        if (output.isTrusted()) {
            output.say(Text.format(
                    "Survey %d is placed by %s, and good to %.3f m (one sigma, at worst).",
                    member.number(), placedBy, worst));
        }
        return figures;
    }

    /** The figures of each two surveys that share places or planes. */
    private List<Map<String, Object>> ties(Overlaps planes, List<Trajectory> paths) {
        List<Map<String, Object>> ties = new ArrayList<>();
        for (int first = 0; first < chains.size(); first++) {
            for (int second = first + 1; second < chains.size(); second++) {
                double[] misclosures = misclosures(first, second, paths);
                if (misclosures.length == 0 && planes.planes(first, second) == 0) {
                    continue;
                }
                Map<String, Object> tie = new LinkedHashMap<>();
                tie.put("surveys", List.of(first + 1, second + 1));
                tie.put("places", misclosures.length);
                tie.put("misclosure_median", Quantile.median(misclosures));
                tie.put("planes", planes.planes(first, second));
                tie.put("gap_median", planes.gap(first, second, 0.5));
                tie.put("gap_p95", planes.gap(first, second, 0.95));
                ties.add(tie);
                output.say(Text.format(
                                "Surveys %d and %d share %d recognised places and %,d planes",
                                first + 1, second + 1, misclosures.length, planes.planes(first, second))
                        + (planes.planes(first, second) == 0
                                ? "."
                                : Text.format(
                                        ", on which they lie %.1f mm apart (median).",
                                        1000 * planes.gap(first, second, 0.5))));
            }
        }
        return ties;
    }

    private double[] misclosures(int first, int second, List<Trajectory> paths) {
        return layout.overlaps.stream()
                .filter(overlap -> overlap.first() == first && overlap.second() == second)
                .flatMapToDouble(overlap -> Arrays.stream(overlap.misclosures(paths.get(first), paths.get(second))))
                .toArray();
    }
}
