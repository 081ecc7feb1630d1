package org.plumbline.odometry.internal.fflins;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.ScanEquations;
import org.plumbline.odometry.internal.window.ScanFactors;
import org.plumbline.odometry.internal.window.Window;

/** Frame-to-frame association: each point of the newest keyframe is matched to a local plane of every other keyframe's map. */
public final class FfLins implements ScanFactors {
    private final Window window;
    private final Workers workers;
    private final List<LocalPlanes> planes = new ArrayList<>();
    private final List<PointToPlane> pairs = new ArrayList<>();

    public FfLins(Window window, Workers workers) {
        this.window = window;
        this.workers = workers;
        planes.add(new LocalPlanes(window.newest(), window.noiseModel().noise()));
    }

    @Override
    public void findCorrespondences() {
        Keyframe newest = window.newest();
        List<int[]> found = workers.map(
                planes.size(),
                k -> IntStream.range(0, newest.map.size())
                        .map(newest.searchIn(window.keyframes.get(k)))
                        .toArray());
        int[] uses = new int[newest.map.size()];
        for (int k = 0; k < planes.size(); k++) {
            pairs.add(new PointToPlane(planes.get(k), newest, found.get(k), uses));
        }
        planes.add(new LocalPlanes(newest, window.noiseModel().noise()));
    }

    @Override
    public ScanEquations linearise() {
        return linearise(pairs);
    }

    private ScanEquations linearise(List<PointToPlane> chosen) {
        return ScanEquations.inPieces(
                window.keyframes.size(), window.noiseModel().degeneracy(), workers, (normals, piece) -> {
                    for (int i = piece; i < chosen.size(); i += ScanEquations.PIECES) {
                        chosen.get(i).addTo(normals, window);
                    }
                });
    }

    @Override
    public ScanEquations marginaliseOldest() {
        LocalPlanes oldest = planes.remove(0);
        List<PointToPlane> retired =
                pairs.stream().filter(pair -> pair.measuresAgainst(oldest)).toList();
        pairs.removeAll(retired);
        return linearise(retired);
    }
}
