package org.plumbline.odometry.internal.window;

import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.rig.Extrinsics;

/** What is estimated once for a whole run. Its unknowns come first in every system: the mounting's, then the model's. */
public record RigCalibration(Extrinsics extrinsics, ImuIntrinsics model) {
    public static final int MODEL = Extrinsics.SIZE;
    public static final int SIZE = MODEL + ImuIntrinsics.SIZE;

    public static Ordering ordering() {
        return new Ordering().add(Keys.extrinsics(0)).add(ImuIntrinsics.KEY);
    }

    public RigCalibration moved(double[] step) {
        return new RigCalibration(extrinsics.moved(step, 0), model.moved(step, MODEL));
    }

    /** Writes the step that leads from other constants to these. */
    public void minus(RigCalibration o, double[] step) {
        System.arraycopy(extrinsics.minus(o.extrinsics), 0, step, 0, Extrinsics.SIZE);
        model.minus(o.model, step, MODEL);
    }
}
