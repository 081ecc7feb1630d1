package org.plumbline.gnss.internal.orbits;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Table;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;

/** Ephemerides as a table. The columns of the other kind of orbit are NaN. */
public final class EphemerisTable {
    public static final String FILE = "ephemerides.parquet";

    private static final String[] COLUMNS =
            ("toe health af0 af1 toc af2 tgd sqrt_a e m0 delta_n omega0 omega_dot i0 i_dot omega "
                            + "cuc cus crc crs cic cis a_dot delta_n_dot channel x y z vx vy vz ax ay az")
                    .split(" ", -1);

    /** The column of {@code channel}, where GLONASS's own begin. */
    private static final int GLONASS = 24;

    private EphemerisTable() {}

    public static void write(Path file, Ephemerides ephemerides) {
        List<Ephemeris> all = ephemerides.all();
        new Table()
                .withTexts(
                        "satellite",
                        all.stream().map(each -> each.satellite().toString()).toList())
                .withInterleaved(
                        all.stream()
                                .flatMapToDouble(each -> Arrays.stream(row(each)))
                                .toArray(),
                        COLUMNS)
                .write(file);
    }

    public static Ephemerides read(Path file) {
        Table table = Table.read(file);
        double[] values = table.interleaved(COLUMNS);
        return new Ephemerides(IntStream.range(0, table.rows())
                .mapToObj(i -> ephemeris(
                        Satellite.named(table.texts("satellite").get(i)),
                        Arrays.copyOfRange(values, i * COLUMNS.length, (i + 1) * COLUMNS.length)))
                .toList());
    }

    private static double[] row(Ephemeris ephemeris) {
        double[] row = new double[COLUMNS.length];
        Arrays.fill(row, Double.NaN);
        if (ephemeris instanceof KeplerEphemeris k) {
            KeplerEphemeris.Clock c = k.clock();
            KeplerEphemeris.Elements e = k.elements();
            KeplerEphemeris.Harmonics h = k.harmonics();
            put(row, 0, k.toe(), k.health(), c.af0(), c.af1(), c.toc(), c.af2(), c.tgd());
            put(row, 7, e.sqrtA(), e.eccentricity(), e.m0(), e.deltaN(), e.omega0(), e.omegaDot(), e.i0(), e.iDot());
            put(row, 15, e.perigee(), h.cuc(), h.cus(), h.crc(), h.crs(), h.cic(), h.cis(), e.aDot(), e.deltaNDot());
        } else if (ephemeris instanceof GlonassEphemeris g) {
            put(row, 0, g.toe(), g.health(), g.clockBias(), g.clockDrift());
            row[GLONASS] = g.channel();
            g.position().into(row, GLONASS + 1);
            g.velocity().into(row, GLONASS + 4);
            g.lunisolar().into(row, GLONASS + 7);
        }
        return row;
    }

    private static void put(double[] row, int at, double... values) {
        System.arraycopy(values, 0, row, at, values.length);
    }

    private static Ephemeris ephemeris(Satellite satellite, double[] v) {
        if (satellite.system() == Constellation.GLONASS) {
            return new GlonassEphemeris(
                    satellite,
                    v[0],
                    (int) v[1],
                    (int) v[GLONASS],
                    v[2],
                    v[3],
                    Vec3.at(v, GLONASS + 1),
                    Vec3.at(v, GLONASS + 4),
                    Vec3.at(v, GLONASS + 7));
        }
        return new KeplerEphemeris(
                satellite,
                v[0],
                (int) v[1],
                new KeplerEphemeris.Clock(v[4], v[2], v[3], v[5], v[6]),
                new KeplerEphemeris.Elements(v[7], v[8], v[9], v[10], v[11], v[12], v[13], v[14], v[15], v[22], v[23]),
                new KeplerEphemeris.Harmonics(v[16], v[17], v[18], v[19], v[20], v[21]));
    }
}
