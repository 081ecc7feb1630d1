package org.plumbline.estimation.internal.diagnoses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;

/** Scans of a 16-line spinning scanner among boxes. The intensity is 1 on the boxes that ride along, else 0. */
record RayCast(List<Box> scene, List<Box> carrier) {
    record Box(double west, double east, double south, double north, double bottom, double top) {
        double rangeFrom(Vec3 origin, Vec3 ray) {
            double[] ends = {
                (west - origin.x()) / ray.x(), (east - origin.x()) / ray.x(),
                (south - origin.y()) / ray.y(), (north - origin.y()) / ray.y(),
                (bottom - origin.z()) / ray.z(), (top - origin.z()) / ray.z()
            };
            double enter = 0;
            double leave = Double.POSITIVE_INFINITY;
            for (int i = 0; i < ends.length; i += 2) {
                enter = Math.max(enter, Math.min(ends[i], ends[i + 1]));
                leave = Math.min(leave, Math.max(ends[i], ends[i + 1]));
            }
            return enter > 0 && enter < leave ? enter : Double.POSITIVE_INFINITY;
        }
    }

    /** Level ground so far below the x axis, and houses of all sizes on both sides of it. */
    static RayCast street(double height) {
        List<Box> scene = new ArrayList<>(List.of(new Box(-999, 999, -999, 999, -99, -height)));
        Random random = new Random(1);
        for (int i = -3; i < 10; i++) {
            double y = i % 2 == 0 ? 5 + 6 * random.nextDouble() : -11 - 6 * random.nextDouble();
            scene.add(new Box(7 * i, 7 * i + 4 + 4 * random.nextDouble(), y, y + 6, -9, 3 + 9 * random.nextDouble()));
        }
        return new RayCast(scene, List.of());
    }

    RayCast with(Box... fixtures) {
        List<Box> more = new ArrayList<>(scene);
        more.addAll(List.of(fixtures));
        return new RayCast(more, carrier);
    }

    RayCast carrying(Box... parts) {
        return new RayCast(scene, List.of(parts));
    }

    /** So many metres along the x axis, looking along it. */
    static Pose along(double metres) {
        return new Pose(So3.exp(Vec3.ZERO), new Vec3(metres, 0, 0));
    }

    static ScanExcerpt excerpt(int count, IntFunction<Scan> scans) {
        ScanExcerpt excerpt = new ScanExcerpt();
        for (int i = 0; i < count; i++) {
            excerpt.add(scans.apply(i));
        }
        return excerpt;
    }

    Scan scan(int number, Pose pose) {
        return scan(number, pose, 0, 2 * Math.PI);
    }

    /** Of the azimuths from one on, over a width, in radians. */
    Scan scan(int number, Pose pose, double from, double width) {
        Random random = new Random(number);
        int columns = 240;
        float[] xyz = new float[3 * 16 * columns];
        short[] intensity = new short[16 * columns];
        int count = 0;
        for (int i = 0; i < intensity.length; i++) {
            double azimuth = from + width * (Math.floorDiv(i, 16) + random.nextDouble()) / columns;
            double up = Math.toRadians(2.5 * (i % 16) - 24);
            Vec3 ray = new Vec3(Math.cos(up) * Math.cos(azimuth), Math.cos(up) * Math.sin(azimuth), Math.sin(up));
            double own = nearest(carrier, Vec3.ZERO, ray);
            double range = Math.min(
                    own, nearest(scene, pose.position(), pose.rotation().times(ray)));
            if (range < 80) {
                Vec3 point = ray.times(range + 0.015 * random.nextGaussian());
                xyz[3 * count] = (float) point.x();
                xyz[3 * count + 1] = (float) point.y();
                xyz[3 * count + 2] = (float) point.z();
                intensity[count++] = (short) (range == own ? 1 : 0);
            }
        }
        return Scan.of(0.1 * number, Arrays.copyOf(xyz, 3 * count), new float[count], Arrays.copyOf(intensity, count));
    }

    private static double nearest(List<Box> boxes, Vec3 origin, Vec3 ray) {
        double nearest = Double.POSITIVE_INFINITY;
        for (Box box : boxes) {
            nearest = Math.min(nearest, box.rangeFrom(origin, ray));
        }
        return nearest;
    }
}
