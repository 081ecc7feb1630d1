package org.plumbline.ingest.internal.poses;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.table.TableFormat;

/** Rows of a 3 by 4 matrix, one for each scan. They have no times, so a damaged row cannot be left out. */
public final class KittiPoseFormat implements TableFormat {
    @Override
    public String name() {
        return "kitti-poses";
    }

    @Override
    public Optional<TextTable> find(TextFile text) {
        return TextTable.fromRow(text, row -> poseOf(row).isPresent());
    }

    private static Optional<Pose> poseOf(Row row) {
        double[] v = IntStream.range(0, 12)
                .mapToDouble(i -> Words.number(row.text(i)))
                .toArray();
        Mat3 rotation = new Mat3(v[0], v[1], v[2], v[4], v[5], v[6], v[8], v[9], v[10]);
        Mat3 error = rotation.times(rotation.transpose()).plus(Mat3.IDENTITY, -1);
        boolean rigid = rotation.determinant() > 0
                && IntStream.range(0, 3).allMatch(i -> error.row(i).norm() < PoseRows.ROUNDING);
        return row.size() == 12 && rigid && Double.isFinite(v[3] + v[7] + v[11])
                ? Optional.of(new Pose(So3.normalised(rotation), new Vec3(v[3], v[7], v[11])))
                : Optional.empty();
    }

    @Override
    public void read(TextTable table, Sink sink) {
        List<Row> strays = table.strayRows();
        if (!strays.isEmpty()) {
            throw damaged(strays.get(0));
        }
        sink.clock("", Clock.NONE);
        for (Row row = table.next(); row != null; row = table.next()) {
            Optional<Pose> pose = poseOf(row);
            if (pose.isPresent()) {
                sink.pose("", Double.NaN, pose.get());
            } else if (table.endsAbruptly(row)) {
                sink.warn("line " + row.line() + " is cut off; all before it is kept");
            } else {
                throw damaged(row);
            }
        }
    }

    private static InputException damaged(Row row) {
        return row.refusal(
                "it is not the 12 numbers of a rotation and a position. Correct it: the poses are matched to the scans by their order");
    }
}
