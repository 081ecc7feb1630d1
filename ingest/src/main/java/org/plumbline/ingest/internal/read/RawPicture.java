package org.plumbline.ingest.internal.read;

import java.util.function.Supplier;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.core.internal.survey.PictureHeader;
import org.plumbline.estimation.internal.rig.PictureSize;

/**
 * A picture whose structure is sound.
 *
 * @param compressed gives it as a JPEG or PNG file. That may take work, which any thread can do
 */
public record RawPicture(PictureSize size, Supplier<byte[]> compressed) {
    public static RawPicture of(byte[] file) throws DamagedPicture {
        PictureHeader header = PictureHeader.of(file);
        return new RawPicture(new PictureSize(header.width(), header.height()), () -> file);
    }
}
