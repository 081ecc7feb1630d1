package org.plumbline.report.internal.page;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.report.internal.measure.PlanBounds;
import org.plumbline.report.internal.measure.PlanarPatch;
import org.plumbline.report.internal.measure.Raster;
import org.plumbline.report.internal.measure.Surfaces;

class PngTest {
    @Test
    void anotherReaderSeesTheColoursWithNorthUp() throws IOException {
        PlanarPatch northEast = new PlanarPatch(new Vec3(2.5, 1.5, 0), Vec3.UP, 20, 0, 7, 0, 0, 0);
        Raster raster =
                Raster.rms(new Surfaces(List.of(northEast), 1, 10), PlanarPatch::thickness, new PlanBounds(0, 0, 3, 2));
        String uri = Png.uri(raster, value -> 0xa1b200 + (int) value);

        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(uri.substring(uri.indexOf(',') + 1))));
        assertEquals(List.of(3, 2), List.of(image.getWidth(), image.getHeight()));
        assertArrayEquals(new int[] {0, 0, 0xffa1b207, 0, 0, 0}, image.getRGB(0, 0, 3, 2, null, 0, 3));
    }
}
