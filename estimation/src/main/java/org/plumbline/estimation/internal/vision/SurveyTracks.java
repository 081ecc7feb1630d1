package org.plumbline.estimation.internal.vision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.features.Features;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * Streams all of one camera's features past an estimate, as tracks. A track is cut before it would tie nodes further apart than
 * the solver's band reaches; its errors have grown by then anyway.
 *
 * @param surfaces what the scans know of the features' depths
 */
public record SurveyTracks(CameraUnknowns camera, FeatureSurfaces surfaces) {
    /** The most nodes apart that a track ties. */
    public static final int REACH = 20;

    private static final int SHORTEST = 3;

    /** The nodes over which the tracks that end make one batch, and the batches that are worked on at once. */
    private static final int BATCH_NODES = 12;

    private static final int AT_ONCE = 8;

    /** Seconds: nodes that are further apart stand at the ends of a gap, in which the path is not known. */
    private static final double GAP = 1.5;

    public List<TrackBatch> linearise(Nodes nodes, Workers workers) {
        return linearise(nodes, workers, (landmark, noise) -> {});
    }

    /** Also hands over the landmarks that fit, on any thread. */
    public List<TrackBatch> linearise(Nodes nodes, Workers workers, BiConsumer<Landmark, TrackNoise> fitting) {
        List<TrackBatch> batches = new ArrayList<>();
        List<List<FeatureTrack>> waiting = new ArrayList<>();
        Runnable work = () -> {
            batches.addAll(workers.map(waiting.size(), i -> TrackBatch.of(waiting.get(i), camera, nodes, fitting)));
            waiting.clear();
        };
        forEachBatch(camera.extrinsics(), nodes, tracks -> {
            if (!tracks.isEmpty() && waiting.add(tracks) && waiting.size() == AT_ONCE) {
                work.run();
            }
        });
        work.run();
        return batches;
    }

    private void forEachBatch(Extrinsics extrinsics, Nodes nodes, Consumer<List<FeatureTrack>> batches) {
        double[] times = nodes.times();
        List<FeatureTrack> live = List.of();
        List<FeatureTrack> ended = new ArrayList<>();
        int batch = 0;
        for (Features picture : camera.camera.features()) {
            View view = View.between(nodes, picture.time(), extrinsics);
            if (view.time() < times[0]
                    || view.time() > times[times.length - 1]
                    || times[view.node() + 1] - times[view.node()] > GAP) {
                continue;
            }
            if (view.node() / BATCH_NODES > batch) {
                batches.accept(ended);
                ended = new ArrayList<>();
                batch = view.node() / BATCH_NODES;
            }
            FeatureTrack[] going = new FeatureTrack[picture.size()];
            for (FeatureTrack track : live) {
                int at = picture.indexOf(track.id);
                // Tracks that began together are cut at different nodes, so that no span is left without any.
                if (at >= 0 && view.node() - track.first().node() < REACH - track.id % (REACH / 4)) {
                    going[at] = track;
                } else {
                    end(track, ended);
                }
            }
            for (int i = 0; i < going.length; i++) {
                going[i] = going[i] == null ? new FeatureTrack(picture.ids()[i]) : going[i];
                going[i].add(view, picture, i);
            }
            live = Arrays.asList(going);
        }
        for (FeatureTrack track : live) {
            end(track, ended);
        }
        batches.accept(ended);
    }

    private void end(FeatureTrack track, List<FeatureTrack> ended) {
        if (track.size() >= SHORTEST) {
            track.liesOn(surfaces.of(track));
            ended.add(track);
        }
    }
}
