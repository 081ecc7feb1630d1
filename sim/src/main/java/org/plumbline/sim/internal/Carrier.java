package org.plumbline.sim.internal;

import java.util.List;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/** What a scanner sees of whoever or whatever carries it. The solids stand still in the platform's frame. */
final class Carrier {
    private static final Solid OPERATOR = Solid.post(new Vec3(-0.7, -0.15, -1.4), 0.21, 1.7);
    private static final Solid TROLLEY_MAST = Solid.post(new Vec3(-0.6, -0.3, -1), 0.04, 1.6);
    private static final Solid CAR_ROOF = Solid.box(new Vec3(-0.4, 0, -0.65), 1.6, 0.8, 0.4, 0);
    private static final Solid LEFT_SKID = Solid.box(new Vec3(0, 0.26, -0.57), 0.3, 0.01, 0.02, 0);
    private static final Solid RIGHT_SKID = Solid.box(new Vec3(0, -0.26, -0.57), 0.3, 0.01, 0.02, 0);

    private final List<Solid> parts;
    private final Pose platformFromLidar;

    Carrier(Scenario scenario, Pose bodyFromLidar) {
        parts = switch (scenario.motion) {
            case HANDHELD_LOOP, HANDHELD_LINE -> List.of(OPERATOR);
            case LEVEL_LOOP, LEVEL_LINE -> List.of(TROLLEY_MAST);
            case CAR -> List.of(CAR_ROOF);
            case DRONE_STRIPS -> List.of(LEFT_SKID, RIGHT_SKID);
        };
        platformFromLidar = new Pose(scenario.platformFromBody, Vec3.ZERO).times(bodyFromLidar);
    }

    /** How far a ray, given in the scanner's frame, goes before it meets the carrier; infinite if it never does. */
    double range(Vec3 direction) {
        Vec3 along = platformFromLidar.rotation().times(direction);
        double range = Double.POSITIVE_INFINITY;
        for (Solid part : parts) {
            range = part.entry(platformFromLidar.position(), along, range);
        }
        return range;
    }
}
