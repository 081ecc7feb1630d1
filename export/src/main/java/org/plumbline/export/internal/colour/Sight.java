package org.plumbline.export.internal.colour;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/** Where a point lies as a camera sees it. One is used over and over, so that the loops over points allocate nothing. */
final class Sight {
    /** Metres right, down and forward. */
    double x;

    double y;
    double z;
    double range;

    /** In the {@link DirectionGrid}. */
    int column;

    int row;

    final double[] pixel = new double[2];

    /** Turns to the point at an index. False when that is outside the view's grid. */
    boolean aim(View view, double[] xyz, int at) {
        Mat3 r = view.worldFromCamera().rotation();
        Vec3 origin = view.worldFromCamera().position();
        double east = xyz[at] - origin.x();
        double north = xyz[at + 1] - origin.y();
        double up = xyz[at + 2] - origin.z();
        x = r.xx() * east + r.yx() * north + r.zx() * up;
        y = r.xy() * east + r.yy() * north + r.zy() * up;
        z = r.xz() * east + r.yz() * north + r.zz() * up;
        range = Math.sqrt(east * east + north * north + up * up);
        return view.sensor().grid().locate(this);
    }

    /** Finds the point's pixel. False when the picture does not hold it. */
    boolean project(Sensor sensor) {
        return sensor.lens().project(x, y, z, pixel) && sensor.holds(pixel, 0);
    }
}
