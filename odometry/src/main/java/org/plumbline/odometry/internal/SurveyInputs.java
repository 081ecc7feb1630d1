package org.plumbline.odometry.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.geodesy.internal.points.Fix;

/** What the odometry runs on. */
public record SurveyInputs(RigScans scans, @Nullable ImuLog imu, List<Fix> fixes) {
    SurveyInputs withScanner(int index, Scanner scanner) {
        return new SurveyInputs(scans.with(scans.rig().with(index, scanner)), imu, fixes);
    }
}
