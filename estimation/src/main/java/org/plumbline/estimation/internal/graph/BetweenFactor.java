package org.plumbline.estimation.internal.graph;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

/** A measured relative pose between two nodes, as odometry or a loop closure gives it. */
public final class BetweenFactor {
    private BetweenFactor() {}

    /** The sigmas are along the world's axes. */
    public static Factor of(int from, int to, Values values, Pose fromTo, Vec3 attitudeSigma, Vec3 positionSigma) {
        Pose start = values.get(Keys.pose(from));
        Pose actual = values.get(Keys.pose(to));
        Pose expected = start.times(fromTo);
        Factor factor = new Factor(6, Keys.pose(from), Keys.pose(to));
        So3.log(actual.rotation().times(expected.rotation().transpose())).into(factor.residual(), 0);
        actual.position().minus(expected.position()).into(factor.residual(), 3);
        factor.set(3, 0, Mat3.skew(expected.position().minus(start.position())));
        for (int row = 0; row < 6; row += 3) {
            factor.set(row, row, Mat3.IDENTITY.times(-1));
            factor.set(row, 6 + row, Mat3.IDENTITY);
            factor.whiten(row, row == 0 ? attitudeSigma : positionSigma);
        }
        return factor;
    }
}
