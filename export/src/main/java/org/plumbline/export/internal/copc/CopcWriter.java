package org.plumbline.export.internal.copc;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.export.internal.las.LasBounds;
import org.plumbline.export.internal.las.LasHeaderWriter;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.las.VariableRecord;
import org.plumbline.export.internal.laz.Chunks;
import org.plumbline.export.internal.space.RecordBuckets;

/** Writes a COPC file: one pass finds the cube, then each node of the octree becomes a chunk. */
public final class CopcWriter {
    private static final int INFO_BYTES = 160;
    private static final int ENTRY_BYTES = 32;
    private final LasLayout layout;
    private final LasBounds extent;
    private final Octree octree;
    private long done;

    private CopcWriter(LasLayout layout, LasBounds extent, Octree octree) {
        this.layout = layout;
        this.extent = extent;
        this.octree = octree;
    }

    /** Returns the count of points. The scratch folder holds two or three plain copies of them meanwhile. */
    public static long write(
            Path file, LasLayout layout, Points points, Workers workers, Path scratch, Progress progress) {
        LasBounds extent = new LasBounds();
        Points measured = consumer -> points.forEach(consumer.andThen(extent::add));
        Octree octree;
        Octree.Split root;
        try (RecordBuckets all = RecordBuckets.sort(measured, layout.recordLength(), scratch, (records, at) -> 0)) {
            octree = new Octree(extent, layout.recordLength(), scratch);
            root = octree.split(Node.ROOT, extent.count() == 0 ? consumer -> {} : all.points(0), extent.count());
        }
        try (root;
                LasOutput out = new LasOutput(file)) {
            new CopcWriter(layout, extent, octree).write(out, root, workers, progress);
        }
        return extent.count();
    }

    private void write(LasOutput out, Octree.Split root, Workers workers, Progress progress) {
        out.append(header(0, 0));
        Chunks chunks = new Chunks(out, layout, workers);
        List<Node> nodes = new ArrayList<>();
        root.forEach((node, records) -> {
            nodes.add(node);
            chunks.add(records);
            done += records.count();
            progress.update("octree", done, extent.count());
        });
        ByteBuffer page = hierarchy(nodes, chunks.finish(true));
        out.put(0, header(out.size(), page.capacity()));
        out.append(new VariableRecord("copc", 1000, "EPT hierarchy", page).bytes(true));
    }

    /** One page of every node. An empty cloud has a root with no points. */
    private static ByteBuffer hierarchy(List<Node> nodes, List<Chunks.Chunk> chunks) {
        ByteBuffer page = LasOutput.buffer(ENTRY_BYTES * Math.max(1, nodes.size()));
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            page.putInt(node.depth()).putInt(node.x()).putInt(node.y()).putInt(node.z());
            page.putLong(chunks.get(i).position())
                    .putInt(chunks.get(i).bytes())
                    .putInt(chunks.get(i).count());
        }
        return page;
    }

    private ByteBuffer header(long hierarchyAt, int hierarchyBytes) {
        ByteBuffer info = LasOutput.buffer(INFO_BYTES);
        for (int axis = 0; axis < 3; axis++) {
            info.putDouble(layout.coordinate(axis, octree.centre(axis)));
        }
        double side = octree.side() / layout.stepsPerUnit();
        info.putDouble(side / 2).putDouble(side / (1 << Octree.GRID_BITS));
        info.putLong(hierarchyAt + VariableRecord.EXTENDED_HEAD)
                .putLong(hierarchyBytes)
                .putDouble(extent.earliest())
                .putDouble(extent.latest());
        return LasHeaderWriter.bytes(
                layout,
                extent,
                List.of(new VariableRecord("copc", 1, "COPC info", info), Chunks.description(layout, Chunks.VARIABLE)),
                hierarchyAt);
    }
}
