package org.plumbline.odometry.internal.balins;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.SamePlanePoints;
import org.plumbline.odometry.internal.frontend.ScanEquations;
import org.plumbline.odometry.internal.frontend.ThicknessFactor;
import org.plumbline.odometry.internal.window.ScanFactors;
import org.plumbline.odometry.internal.window.Window;

/**
 * Same-plane point association: each point of the newest keyframe is projected into the other keyframes' maps, latest
 * first, and what it meets there is taken to lie on its plane. The sets go into the window as {@link ThicknessFactor}s.
 */
public final class BaLins implements ScanFactors {
    private final Window window;
    private final Workers workers;
    private final List<SamePlanePoints> sets = new ArrayList<>();
    /** For each keyframe of the window, the set that each map point has joined. */
    private final List<@Nullable SamePlanePoints[]> joined = new ArrayList<>();

    public BaLins(Window window, Workers workers) {
        this.window = window;
        this.workers = workers;
        joined.add(new SamePlanePoints[0]);
    }

    @Override
    public void findCorrespondences() {
        Keyframe newest = window.newest();
        List<IntUnaryOperator> searches = window.keyframes.subList(0, joined.size()).stream()
                .map(newest::searchIn)
                .toList();
        @Nullable SamePlanePoints[] own = new SamePlanePoints[newest.map.size()];
        workers.forEach(ScanEquations.PIECES, piece -> {
            for (int point = own.length * piece / ScanEquations.PIECES;
                    point < own.length * (piece + 1) / ScanEquations.PIECES;
                    point++) {
                own[point] = openSet(searches, point);
            }
        });
        boolean allStartTogether = sets.isEmpty();
        for (int point = 0; point < own.length; point++) {
            if (newest.map.isCandidate(point)) {
                SamePlanePoints set = own[point];
                // An earlier point of this map may have taken the set since.
                if (set != null && !set.isOpenTo(newest)) {
                    set = openSet(searches, point);
                }
                if (set == null) {
                    set = new SamePlanePoints(
                            newest.number, SamePlanePoints.span(window.length, point, allStartTogether));
                    sets.add(set);
                }
                set.add(newest, point);
                own[point] = set;
            }
        }
        joined.add(own);
    }

    /** The set of the latest point at the same place, unless it has closed. */
    private @Nullable SamePlanePoints openSet(List<IntUnaryOperator> searches, int point) {
        for (int k = searches.size() - 1; k >= 0; k--) {
            int other = searches.get(k).applyAsInt(point);
            SamePlanePoints set = other < 0 ? null : joined.get(k)[other];
            if (set != null && set.isOpenTo(window.newest())) {
                return set;
            }
        }
        return null;
    }

    @Override
    public ScanEquations linearise() {
        return ThicknessFactor.linearise(sets, window.keyframes, window.newest().number, window.noiseModel(), workers);
    }

    @Override
    public ScanEquations marginaliseOldest() {
        int count = 0;
        while (count < sets.size() && sets.get(count).firstNumber() == window.oldest().number) {
            count++;
        }
        List<SamePlanePoints> retired = sets.subList(0, count);
        ScanEquations normals = ThicknessFactor.linearise(
                retired, window.keyframes, window.newest().number, window.noiseModel(), workers);
        retired.clear();
        joined.remove(0);
        return normals;
    }
}
