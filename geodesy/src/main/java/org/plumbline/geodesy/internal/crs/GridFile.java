package org.plumbline.geodesy.internal.crs;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Function;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.store.Disk;

/**
 * A geoid's or a datum shift's file, which is mapped and read as it is needed.
 *
 * @param advice what the option takes, for a refusal to end with
 */
record GridFile(Path path, String advice) {
    <T> T read(Function<ByteBuffer, T> parse) {
        try (FileChannel channel = FileChannel.open(path)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw new IllegalArgumentException("it is larger than the limit of 2 GB; cut out the site's part");
            }
            return parse.apply(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        } catch (IOException e) {
            throw Disk.cannotRead(path, e);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            throw damaged(e);
        }
    }

    InputException damaged(RuntimeException e) {
        return new InputException(
                path,
                (e instanceof IllegalArgumentException ? e.getMessage() : "it is cut off or damaged") + advice,
                e);
    }
}
