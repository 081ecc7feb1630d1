package org.plumbline.geodesy.internal.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;

/** Coordinates are PROJ 9.1's; gravity and the leap seconds are the published ones. */
class GeodesyTest {
    private final LocalFrame frame = new LocalFrame(new Geodetic(39.74, -105, 1600));

    @ParameterizedTest
    @CsvSource({
        "48.91, 2.17, 85, 4197027.44416, 159032.77333, 4784050.51788",
        "-33.45, -70.66, 560, 1764356.95078, -5026959.31735, -3496017.19375",
        "89.999, 120, 3000, -55.87317, 96.77517, 6359752.31327",
        "0, 180, -50, -6378087, 0, 0"
    })
    void earthCentredBothWays(double latitude, double longitude, double height, double x, double y, double z) {
        Vec3 ecef = new Vec3(x, y, z);
        assertEquals(0, new Geodetic(latitude, longitude, height).ecef().distance(ecef), 2e-5);
        Geodetic back = Geodetic.ofEcef(ecef);
        assertEquals(latitude, back.latitude(), 2e-10);
        assertEquals(0, (back.longitude() - longitude) * Math.cos(Math.toRadians(latitude)), 2e-10);
        assertEquals(height, back.height(), 2e-5);
    }

    @Test
    void theLocalFrameIsTopocentric() {
        Geodetic place = new Geodetic(40, -104.5, 1500);
        Vec3 local = new Vec3(42706.413926, 28994.192994, -308.805182);
        assertEquals(0, frame.local(place).distance(local), 1e-5);
        assertEquals(0, frame.geodetic(local).ecef().distance(place.ecef()), 1e-5);
        Vec3 up = frame.local(new Geodetic(40, -104.5, 1501)).minus(frame.local(place));
        Vec3 north = frame.local(new Geodetic(40.00001, -104.5, 1500))
                .minus(frame.local(place))
                .unit();
        assertEquals(0, frame.localFromLevel(place).column(1).distance(north), 1e-6);
        assertEquals(0, frame.gravity(local).unit().plus(up).norm(), 1e-6);
    }

    @Test
    void gravityAndTheEarthsTurn() {
        assertEquals(9.7803253359, new Geodetic(0, 0, 0).gravity(), 1e-9);
        assertEquals(9.8321849378, new Geodetic(90, 0, 0).gravity(), 1e-9);
        Vec3 axis = new Vec3(0, Math.cos(Math.toRadians(39.74)), Math.sin(Math.toRadians(39.74)));
        assertEquals(0, frame.earthRate().distance(axis.times(2 * Math.PI / 86164.0989)), 1e-11);
    }

    /** GPS weeks begin some leap seconds before midnight UTC. */
    @ParameterizedTest
    @CsvSource({
        "1980-01-06T00:00:00Z, 0, 0",
        "1999-08-21T23:59:47Z, 1024, 0",
        "2019-04-06T23:59:42Z, 2048, 0",
        "2016-12-31T23:59:59Z, 1930, 16",
        "2017-01-01T00:00:00Z, 1930, 18"
    })
    void gpsTimeBothWays(Instant utc, int week, double seconds) {
        assertEquals(week * GpsTime.WEEK + seconds, GpsTime.fromUnix((double) utc.getEpochSecond()));
        assertEquals((double) utc.getEpochSecond(), GpsTime.toUnix(week * GpsTime.WEEK + seconds));
    }
}
