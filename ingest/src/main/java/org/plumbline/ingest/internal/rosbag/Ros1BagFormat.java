package org.plumbline.ingest.internal.rosbag;

import java.io.IOException;
import java.nio.file.Path;
import org.plumbline.ingest.internal.log.LogFormat;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** A ROS 1 bag: plain, bz2 or lz4; indexed, unindexed or cut off. */
public final class Ros1BagFormat implements LogFormat {
    static final String MAGIC = "#ROSBAG V2.0\n";

    @Override
    public String name() {
        return "ros1-bag";
    }

    @Override
    public boolean recognises(Probe probe) {
        return probe.startsWith(MAGIC);
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        new BagReader(input, sink).read();
    }
}
