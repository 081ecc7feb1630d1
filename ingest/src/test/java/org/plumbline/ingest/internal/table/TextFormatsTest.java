package org.plumbline.ingest.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.samples.Gathered;
import org.plumbline.ingest.internal.samples.TextSamples;

class TextFormatsTest {
    private static final double START = TextSamples.START;

    @TempDir
    Path folder;

    private Gathered read(String text) throws IOException {
        return Gathered.from(folder, text);
    }

    private static void assertNear(Vec3 expected, Vec3 actual, double tolerance) {
        assertEquals(0, expected.distance(actual), tolerance, actual.toString());
    }

    private static void assertAtThePlace(Geodetic place) {
        assertNear(new Geodetic(-0.5, 90, 100).ecef(), place.ecef(), 1e-3);
    }

    @Test
    void imuUnitsComeFromTheTitles() throws IOException {
        Gathered.Imu sample = read(TextSamples.IMU).imu.get(1);
        assertEquals(START + 0.01, sample.time(), 1e-6);
        assertNear(new Vec3(0.980665, -1.96133, 9.80665), sample.accel(), 1e-12);
        assertEquals(Math.PI / 2, sample.gyro().x(), 1e-12);
        Gathered.assertRefused(
                "line 1: column \"acc x (furlong)\"", () -> read(TextSamples.IMU.replace("x (g)", "x (furlong)")));
        Gathered.assertRefused("no column for gyro z", () -> read(TextSamples.IMU.replace("gyro z", "heat")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            #timestamp [ns] | 1718272800%02d0000000 | 1718272800.01
            time (s) | 1718272800%02d0 | 1718272800.01
            time | 2024-06-13T12:00:00.%02d+02:00 | 1718272800.01
            date,time | 13.06.2024,10:00:00.%02d | 1718272800.01
            UTC | 6/13/2024 10:00:00.%02d AM | 1718272800.01
            GPS week,tow | 2318,381618.%02d | 1718272800.01
            gps_time | 1402308018.%02d | 1718272800.01
            timestamp | "1,718,272,800,%02d0" | 1718272800.01
            time | 50%02d0000 | 50.01
            """)
    void imuTimesInAnySpelling(String title, String pattern, double second) throws IOException {
        assertEquals(
                second,
                read(title + ",wx,wy,wz,ax,ay,az\n" + TextSamples.rows(pattern + ",1,2,3,4,5,6"))
                        .imu
                        .get(1)
                        .time(),
                1e-6);
    }

    @Test
    void xsensCountersWrap() throws IOException {
        Gathered all = read(TextSamples.XSENS.replace("00100\t", "65535\t").replace("00101\t", "00000\t"));
        assertEquals(Clock.SENSOR, all.clock);
        assertEquals(0.01, all.imu.get(1).time() - all.imu.get(0).time(), 1e-9);
        assertEquals(new Vec3(0.5, 0.25, 9.75), all.imu.get(0).accel());
    }

    /** At longitude 90 on the equator, east is -x and up is y. The ECEF values are PROJ's. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            GPST latitude(deg) longitude(deg) height(m) | 2318 381618.000 -0.5 90 100 2 9 0.01 0.02 0.03 0 0 0
            UTC latitude(d'") longitude(d'") height(m) | 2024/06/13 10:00:00.0 -0 30 00.0 90 00 00.0 100 2 9 0.01 0.02 0.03 0 0 0
            JST ,latitude(deg),longitude(deg),height(m) | 2024/06/13 19:00:00.0,-0.5,90.0,100.0,2,9,0.01,0.02,0.03,0,0,0
            GPST x-ecef(m) y-ecef(m) z-ecef(m) | 2318 381618.0 0.0000 6377995.7620 -55287.3229 2 9 0.02 0.03 0.01 0 0 0
            GPST e-baseline(m) n-baseline(m) u-baseline(m) | 2318 381618.0 0 0 40 2 9 0.02 0.01 0.03 0 0 0
            no header | 2318 381618.000 -0.500000000 90.000000000 100.0 2 9 0.01 0.02 0.03 0 0 0 0.0 0.0
            """)
    void everyRtklibLayoutGivesTheSameFix(String titles, String row) throws IOException {
        Fix fix = read("% ref pos : -0.5 90.0 60.0\n%  " + titles + "\n" + row + "\n")
                .fixes
                .get(0);
        assertEquals(START, fix.time(), 1e-6);
        assertAtThePlace(fix.place());
        assertNear(new Vec3(0.02, 0.01, 0.03), fix.sigma(), 1e-4);
        assertEquals(Fix.Quality.FLOAT, fix.quality());
    }

    @Test
    void nmeaIsDatedAcrossMidnightAndLiftedToTheEllipsoid() throws IOException {
        String gga = "GPGGA,%s,0030.0000,S,09000.0000,E,4,12,0.6,160.0,M,-60.0,M,,";
        Gathered all = read("[log] \1\2" + TextSamples.sentence(Text.format(gga, "235959.50"))
                + TextSamples.sentence("GPGST,235959.50,1,1,1,0,0.01,0.02,0.03")
                + TextSamples.sentence(Text.format(gga, "000000.00")).replace("160.0", "170.0")
                + TextSamples.sentence(Text.format(gga, "000000.50"))
                + TextSamples.sentence("GPZDA,000000.50,14,06,2024,00,00"));
        assertEquals(
                List.of(START + 14 * 3600 - 0.5, START + 14 * 3600 + 0.5),
                all.fixes.stream().map(Fix::time).toList());
        assertAtThePlace(all.fixes.get(0).place());
        assertEquals(new Vec3(0.02, 0.01, 0.03), all.fixes.get(0).sigma());
        all.assertWarned("wrong checksum were left out, the first on line 3");
        assertEquals(START, read(TextSamples.NMEA).fixes.get(0).time());
        assertEquals(Clock.UTC_DAY, read(TextSamples.sentence(Text.format(gga, "100000"))).clock);
    }

    @Test
    void insExportsAgree() throws IOException {
        String explorer =
                "Week GPSTime Latitude Longitude H-Ell Roll Pitch Heading\n(weeks) (sec) (+/-D M S) (+/-D M S) (m) (deg) (deg) (deg)\n2318.0 381618.0 -0 30 00.0 90 00 00.0 100.0 1.0 2.0 270.0\n";
        for (String text : List.of(TextSamples.POSPAC, TextSamples.I2NAV, explorer)) {
            Gathered all = read(text);
            assertEquals(
                    all.clock == Clock.GPS_WEEK ? 381618 : START, all.ins.get(0).time());
            assertAtThePlace(all.ins.get(0).place());
            assertNear(new Vec3(1, 2, 270), all.ins.get(0).attitude().times(180 / Math.PI), 1e-9);
        }
        assertEquals(
                new Vec3(0.02, 0.01, 0.03), read(TextSamples.POSPAC).ins.get(0).positionSigma());
        assertEquals(
                Fix.Quality.FIXED,
                read("time,lat,lon,height,status\n1718272800,-0.5,90,100,RTK fixed\n")
                        .fixes
                        .get(0)
                        .quality());
    }

    @Test
    void trajectoriesAgreeOnTheQuaternionsOrder() throws IOException {
        for (String text : List.of(
                TextSamples.TUM, TextSamples.EUROC, TextSamples.EUROC.replaceFirst(".*\n", ""), TextSamples.KITTI)) {
            Gathered all = read(text);
            assertNear(new Vec3(1.78, -1.54, 3.5), all.poses.get(0).pose().times(new Vec3(1, 0, 0)), 1e-12);
            assertEquals(
                    all.clock == Clock.NONE ? Double.NaN : START + 0.01,
                    all.poses.get(1).time(),
                    1e-6);
        }
    }

    @Test
    void textAsPeopleSaveItReadsLikeTheCleanFile() throws IOException {
        for (String clean : List.of(
                TextSamples.IMU,
                TextSamples.POS,
                TextSamples.TUM,
                TextSamples.EUROC,
                TextSamples.KITTI,
                TextSamples.I2NAV)) {
            String commas =
                    clean.contains("(g)") || clean.startsWith("#") ? clean : clean.replaceAll("(?<=[)\\dQsT]) +", ",");
            for (String saved : List.of(
                    clean.replace("\n", "\r\n\r\n"),
                    clean.replace('\n', '\r'),
                    clean.strip(),
                    "Survey of 13 June, süd\n\n" + clean,
                    clean.toUpperCase(Locale.ROOT),
                    commas.replace(',', '\t'),
                    commas.replace(',', ';').replace('.', ',') + ";;;\n",
                    commas.replaceAll("[^,\n]+", "\"$0\""))) {
                for (String charset : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
                    Gathered other = Gathered.from(folder, saved.getBytes(charset));
                    Gathered own = read(clean);
                    assertEquals(
                            List.of(own.imu, own.fixes, own.poses, own.ins, List.of()),
                            List.of(other.imu, other.fixes, other.poses, other.ins, other.warnings),
                            saved);
                }
            }
        }
    }

    @Test
    void damageIsNamedAndAmbiguityRefused() throws IOException {
        Gathered cut = read(TextSamples.IMU.substring(0, TextSamples.IMU.length() - 2));
        assertEquals(TextSamples.ROWS - 1, cut.count());
        cut.assertWarned("line 13 is cut off");
        read(TextSamples.IMU.replaceFirst("0\\.100", "n/a"))
                .assertWarned("line 2: column \"acc x (g)\": \"n/a\" is not a number");
        Gathered.assertRefused("decimal commas", () -> read(TextSamples.IMU.replace('.', ',')));
        Gathered.assertRefused(
                "the day or the month may come first", () -> read(TextSamples.POS.replace("2024/06/13", "06/12/2024")));
        Gathered.assertRefused("line 6: it is not the 12 numbers", () -> read(TextSamples.KITTI.replace("3.505", "x")));
        Gathered.assertRefused(
                "line 13: is longer than the limit", () -> read(TextSamples.TUM + "1".repeat(TextFile.MAX_LINE + 1)));
    }
}
