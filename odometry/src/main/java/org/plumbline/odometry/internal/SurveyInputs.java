package org.plumbline.odometry.internal;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.features.Turns;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.geodesy.internal.points.Fix;

/** What the odometry runs on. The cameras' pictures are tracked when they are first asked for. */
public record SurveyInputs(
        RigScans scans, @Nullable ImuLog imu, List<Fix> fixes, Function<Turns, List<TrackedCamera>> cameras) {
    SurveyInputs withScanner(int index, Scanner scanner) {
        return new SurveyInputs(scans.with(scans.rig().with(index, scanner)), imu, fixes, cameras);
    }
}
