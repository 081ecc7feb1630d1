package org.plumbline.export.internal.colour;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.export.internal.place.TrajectorySpans;

/**
 * A picture and where it was taken.
 *
 * @param picture its number among its camera's
 * @param time on the IMU's clock
 */
record View(Sensor sensor, int picture, double time, Pose worldFromCamera) implements Serializable {
    private static final double TURN = Math.toRadians(15);

    /**
     * A camera's key pictures: one whenever it has moved by a step in metres, or turned. Those between show little else.
     */
    static List<View> choose(
            Sensor sensor, Pictures pictures, Extrinsics extrinsics, TrajectorySpans spans, double step) {
        List<View> views = new ArrayList<>();
        Pose last = null;
        for (int picture = 0; picture < pictures.size(); picture++) {
            double time = pictures.time(picture) + extrinsics.timeOffset();
            if (spans.covers(time, time)) {
                Pose pose = spans.at(time).times(extrinsics.bodyFromSensor());
                if (last == null
                        || pose.position().distance(last.position()) >= step
                        || So3.between(last.rotation(), pose.rotation()).norm() >= TURN) {
                    views.add(new View(sensor, picture, time, pose));
                    last = pose;
                }
            }
        }
        return views;
    }
}
