package org.plumbline.export.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.PointRecords;

/** PDAL reads each format, and the pipeline gives the true ground under a roof and stray returns. */
class PdalPipelineTest {
    private static final double SIDE = 80;
    private static final int POINTS = 80_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"LAS,1,1", "LAZ,0.3048,0.3048", "COPC,0.3048,1"})
    void theTerrainIsTheGround(CloudFormat format, double unit, double heightUnit) throws Exception {

        LasLayout layout =
                new LasLayout(6, 30, new byte[0], "", new Vec3(unit, unit, heightUnit), 1000, Vec3.ZERO, 1.7e9);
        String cloud = "cloud." + CloudFiles.extension(format);
        try (Workers workers = new Workers(1)) {
            new CloudFiles(format, layout, workers, folder, Progress.SILENT)
                    .write(folder.resolve(cloud), consumer -> consumer.accept(site(layout)));
        }
        PdalPipeline.write(folder.resolve(PdalPipeline.NAME), cloud, layout, 0);
        Pdal.run(folder, "pipeline", PdalPipeline.NAME);
        List<double[]> cells = Pdal.read(folder.resolve("terrain.tif"), "X,Y,band_1").stream()
                .map(row -> new double[] {row[0] * unit, row[1] * unit, row[2] * heightUnit})
                .filter(cell -> cell[2] > 0)
                .toList();
        long right = cells.stream()
                .filter(cell -> Math.abs(cell[2] - ground(cell[0], cell[1])) < 0.1)
                .count();
        assertTrue(cells.size() > 0.95 * 4 * SIDE * SIDE, cells.size() + " cells");
        assertTrue(right > 0.99 * cells.size(), right + " of " + cells.size() + " cells are on the ground");
    }

    private static double ground(double east, double north) {
        return 100 + 0.05 * east + Math.sin(north / 15);
    }

    private static boolean underRoof(double east, double north) {
        return Math.max(Math.abs(east - 30), Math.abs(north - 40)) < 5;
    }

    /** One return in a hundred lies up to 12 m above or below the surface. */
    private static PointRecords site(LasLayout layout) {
        Random random = new Random(1);
        PointRecords records = new PointRecords(layout.recordLength(), POINTS);
        Vec3 unit = layout.unit();
        for (int i = 0; i < POINTS; i++) {
            double east = random.nextDouble(SIDE);
            double north = random.nextDouble(SIDE);
            double up = ground(east, north)
                    + (underRoof(east, north) ? 5 : 0)
                    + (i % 100 == 0 ? random.nextDouble(-12, 12) : 0);
            int at = i * layout.recordLength();
            layout.putPosition(
                    records.buffer(), at, new double[] {east / unit.x(), north / unit.y(), up / unit.z()}, 0);
            records.buffer().put(at + LasField.RETURNS, (byte) 0x11);
            records.advance();
        }
        return records;
    }
}
