package org.plumbline.geodesy.internal.points;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

class FixTest {
    @Test
    void fixesComeBackWhole(@TempDir Path folder) {
        List<Fix> fixes = List.of(
                new Fix(1, new Geodetic(48, 2, 80), new Vec3(1, 2, 3), Fix.Quality.FLOAT),
                new Fix(2, new Geodetic(49, 3, 81), Vec3.all(0.01), Fix.Quality.FIXED));
        Fix.write(folder.resolve(Fix.FILE), fixes);
        assertEquals(fixes, Fix.read(folder.resolve(Fix.FILE)));
    }
}
