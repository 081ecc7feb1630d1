package org.plumbline.geodesy.internal.frames;

import java.io.Serializable;
import java.util.Arrays;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/** A Cartesian frame fixed to the Earth, whose axes are east, north and up at its origin. All solving is done in one. */
public final class LocalFrame implements Serializable {
    private static final long serialVersionUID = 1;

    /** Swaps east-north-up and north-east-down, either way. */
    public static final Mat3 NED_FROM_ENU = new Mat3(0, 1, 0, 1, 0, 0, 0, 0, -1);

    private static final double EARTH_RATE = 7.292115e-5;
    private final Geodetic origin;
    private final Pose ecefFromLocal;

    public LocalFrame(Geodetic origin) {
        this.origin = origin;
        ecefFromLocal = new Pose(origin.ecefFromLevel(), origin.ecef());
    }

    public Geodetic origin() {
        return origin;
    }

    public Vec3 local(Geodetic place) {
        return ecefFromLocal.rotation().transposeTimes(place.ecef().minus(ecefFromLocal.position()));
    }

    public Geodetic geodetic(Vec3 local) {
        return Geodetic.ofEcef(ecefFromLocal.times(local));
    }

    /** East, north and up at another place, as columns in this frame. They tilt by 0.009 degrees a kilometre. */
    public Mat3 localFromLevel(Geodetic place) {
        return ecefFromLocal.rotation().transpose().times(place.ecefFromLevel());
    }

    /** The gravity vector at a point. */
    public Vec3 gravity(Vec3 local) {
        Geodetic place = geodetic(local);
        return localFromLevel(place).column(2).times(-place.gravity());
    }

    /** The Earth's rotation, in rad/s. */
    public Vec3 earthRate() {
        return ecefFromLocal.rotation().row(2).times(EARTH_RATE);
    }

    /** The origin as a table's note: latitude, longitude and height, apart by spaces. */
    public String note() {
        return origin.latitude() + " " + origin.longitude() + " " + origin.height();
    }

    public static LocalFrame ofNote(String note) {
        double[] place = Arrays.stream(note.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new LocalFrame(new Geodetic(place[0], place[1], place[2]));
    }
}
