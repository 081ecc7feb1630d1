package org.plumbline.estimation.internal.vision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.features.Features;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The depth that the scans give features: for a picture every second or so, the plane that each feature's ray meets first. */
public final class FeatureSurfaces {
    public static final FeatureSurfaces NONE = new FeatureSurfaces();

    /** Seconds between the pictures; more on a long log, to bound the memory. */
    private static final double STEP = 1;

    private static final int MOST_PICTURES = 2000;

    /** Seconds of scans to each side of a picture, and the points that are taken of each. */
    private static final double AROUND = 0.3;

    private static final int POINTS = 20_000;

    private static final double FARTHEST = 30;
    private static final int FEWEST_POINTS = 15;

    /** A voxel is a plane when its points are no thicker than this, in metres, and spread over this share of its side. */
    private static final double THICKEST = 0.03;

    private static final double NARROWEST = 0.12;

    /** The cosine of the most slanting ray, and the metres by which a plane may be off however many points it has. */
    private static final double GRAZING = 0.15;

    private static final double LEAST_SIGMA = 0.01;

    private final Map<Integer, List<Surface>> byFeature = new HashMap<>();

    private FeatureSurfaces() {}

    /** The first that was found while a track lasted. */
    public @Nullable Surface of(FeatureTrack track) {
        for (Surface surface : byFeature.getOrDefault(track.id, List.of())) {
            if (surface.time() >= track.first().time()
                    && surface.time() <= track.last().time()) {
                return surface;
            }
        }
        return null;
    }

    /** From scans that a mounting and a path place. */
    public static FeatureSurfaces find(
            Iterable<Features> features,
            Camera camera,
            Scans scans,
            Extrinsics scanner,
            Trajectory path,
            Workers workers) {
        double step = Math.max(STEP, (path.end() - path.start()) / MOST_PICTURES);
        List<Features> pictures = new ArrayList<>();
        double due = path.start() + AROUND;
        for (Features picture : features) {
            double time = picture.time() + camera.extrinsics().timeOffset();
            if (time >= due && time <= path.end() - AROUND) {
                pictures.add(picture);
                due = time + step - 0.01;
            }
        }
        FeatureSurfaces found = new FeatureSurfaces();
        double side = Math.max(0.4, Math.min(1, scans.medianRange() / 10));
        workers.stream(
                pictures.size(),
                i -> new Voxels(side).around(pictures.get(i), camera, scans, scanner, path),
                surfaces -> surfaces.forEach((id, surface) -> found.byFeature
                        .computeIfAbsent(id, key -> new ArrayList<>(2))
                        .add(surface)));
        return found;
    }

    /** The scans around one picture, in a grid whose origin is the camera. It is turned, so that no wall lies along its faces. */
    private static final class Voxels {
        private final double side;
        private final VoxelIndex index = new VoxelIndex(4096);
        private final PlaneFit plane = new PlaneFit();
        private double[] moments = new double[4096 * Moments.SIZE];

        Voxels(double side) {
            this.side = side;
        }

        Map<Integer, Surface> around(
                Features picture, Camera camera, Scans scans, Extrinsics scanner, Trajectory path) {
            double time = picture.time() + camera.extrinsics().timeOffset();
            Pose worldFromCamera = path.at(time).times(camera.extrinsics().bodyFromSensor());
            Pose gridFromWorld =
                    new Pose(SurfaceNoise.GRID_FROM_WORLD.transpose(), worldFromCamera.position()).inverse();
            double middle = time - scanner.timeOffset();
            for (int s = scans.firstFrom(middle - AROUND);
                    s < scans.size() && scans.time(s) + scans.duration(s) < middle + AROUND;
                    s++) {
                Scan scan = scans.read(s);
                add(scan, Deskew.of(scan, path, scanner, gridFromWorld));
            }
            Pose gridFromBody = gridFromWorld.times(path.at(time));
            Mat3 gridFromCamera = gridFromWorld.times(worldFromCamera).rotation();
            Map<Integer, Surface> surfaces = new HashMap<>();
            for (int i = 0; i < picture.size(); i++) {
                Vec3 bearing = camera.lens().bearing(picture.pixels()[2 * i], picture.pixels()[2 * i + 1]);
                if (bearing != null && meetsPlane(gridFromCamera.times(bearing))) {
                    surfaces.put(
                            picture.ids()[i],
                            Surface.through(
                                    plane.centroid(),
                                    plane.normal(),
                                    Math.hypot(LEAST_SIGMA, Math.sqrt(plane.variance) / 2),
                                    time,
                                    gridFromBody));
                }
            }
            return surfaces;
        }

        private void add(Scan scan, Deskew deskew) {
            double[] p = new double[3];
            for (int rank = 0; rank < Math.min(POINTS, scan.count()); rank++) {
                int point = scan.count() <= POINTS ? rank : scan.shuffled(rank);
                if (scan.isScenery(point, FARTHEST)) {
                    deskew.place(scan, point, p, 0);
                    int at = Moments.SIZE * index.add(VoxelIndex.key(p[0], p[1], p[2], 1 / side));
                    moments = at < moments.length ? moments : Arrays.copyOf(moments, 2 * at);
                    Moments.add(moments, at, p[0], p[1], p[2]);
                }
            }
        }

        /** Marches along a ray until it is within a step of a voxel's plane, which is left fitted. Anything else in its way ends the search. */
        private boolean meetsPlane(Vec3 ray) {
            for (double range = side; range < FARTHEST; range += side / 4) {
                Vec3 p = ray.times(range);
                int voxel = index.find(VoxelIndex.key(p.x(), p.y(), p.z(), 1 / side));
                if (voxel >= 0
                        && moments[Moments.SIZE * voxel] >= FEWEST_POINTS
                        && plane.fit(moments, Moments.SIZE * voxel)) {
                    double cosine = ray.dot(plane.normal());
                    if (plane.variance > THICKEST * THICKEST) {
                        return false;
                    } else if (plane.width > Math.pow(NARROWEST * side, 2)
                            && Math.abs(plane.distance(p.x(), p.y(), p.z()) / cosine) < side / 4) {
                        return Math.abs(cosine) > GRAZING;
                    }
                }
            }
            return false;
        }
    }
}
