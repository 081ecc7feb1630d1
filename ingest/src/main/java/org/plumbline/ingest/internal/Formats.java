package org.plumbline.ingest.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.ingest.internal.cloud.ScanFolderFormat;
import org.plumbline.ingest.internal.euroc.EurocFolderFormat;
import org.plumbline.ingest.internal.imutext.ImuTextFormat;
import org.plumbline.ingest.internal.kitti.KittiDriveFormat;
import org.plumbline.ingest.internal.kittibin.KittiBinFormat;
import org.plumbline.ingest.internal.las.LasFormat;
import org.plumbline.ingest.internal.log.LogFolderFormat;
import org.plumbline.ingest.internal.mcap.McapFormat;
import org.plumbline.ingest.internal.navtext.I2NavFormat;
import org.plumbline.ingest.internal.navtext.NavTableFormat;
import org.plumbline.ingest.internal.nmea.NmeaFormat;
import org.plumbline.ingest.internal.pcap.PcapFormat;
import org.plumbline.ingest.internal.pcd.PcdFormat;
import org.plumbline.ingest.internal.pictures.PictureFolderFormat;
import org.plumbline.ingest.internal.ply.PlyFormat;
import org.plumbline.ingest.internal.poses.EurocFormat;
import org.plumbline.ingest.internal.poses.KittiPoseFormat;
import org.plumbline.ingest.internal.poses.TitledPoseFormat;
import org.plumbline.ingest.internal.poses.TumFormat;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.receiver.ReceiverLogFormat;
import org.plumbline.ingest.internal.rinex.RinexFormat;
import org.plumbline.ingest.internal.rosbag.Ros1BagFormat;
import org.plumbline.ingest.internal.rosbag2.Db3Format;
import org.plumbline.ingest.internal.rosbag2.ZstdBagFormat;
import org.plumbline.ingest.internal.rtklib.PosFormat;
import org.plumbline.ingest.internal.sbet.SbetFormat;
import org.plumbline.ingest.internal.sbet.SmrmsgFormat;

/** Every format that ingest reads. A new one needs its package, and a line here. */
public final class Formats {
    private Formats() {}

    /** In the order in which they are tried: those with a magic number, other binary ones, then text. */
    public static List<Format> all() {
        List<Format> all = new ArrayList<>();
        // Logs.
        all.add(new Ros1BagFormat());
        all.add(new McapFormat());
        all.add(new Db3Format());
        all.add(new ZstdBagFormat());
        all.add(new KittiDriveFormat());
        all.add(new EurocFolderFormat());

        all.add(new LogFolderFormat(Formats::find));

        // Points and packets.
        all.add(new PcapFormat());
        all.add(new LasFormat());
        all.add(new PcdFormat());
        all.add(new PlyFormat());
        all.add(new ScanFolderFormat(new PcdFormat(), new PlyFormat(), new KittiBinFormat()));

        all.add(new PictureFolderFormat());

        // Raw GNSS.
        all.add(new RinexFormat());
        all.add(new ReceiverLogFormat());
        // Binary, with no magic number.

        all.add(new SbetFormat());
        all.add(new SmrmsgFormat());
        all.add(new KittiBinFormat());

        // Text.
        all.add(new NmeaFormat());
        all.add(new PosFormat());
        all.add(new NavTableFormat());
        all.add(new ImuTextFormat());
        all.add(new TitledPoseFormat());
        all.add(new TumFormat());
        all.add(new KittiPoseFormat());
        all.add(new EurocFormat());
        all.add(new I2NavFormat());

        return all;
    }

    /** The format of a file or folder, if it has one that we know. */
    public static Optional<Format> find(Probe probe) {
        return all().stream().filter(format -> format.recognises(probe)).findFirst();
    }

    /** The format of a file or folder, or a refusal. */
    public static Format of(Path input) {
        try {
            Probe probe = Probe.of(input);
            if (!probe.folder() && probe.size() == 0) {
                throw new InputException(input, "is empty (0 bytes). Copy it from the recorder again");
            }
            return find(probe)
                    .orElseThrow(() -> new InputException(
                            input,
                            (probe.folder()
                                            ? "is a folder with no log or scans in it"
                                            : "its first bytes match no format that Plumbline reads")
                                    + ". The formats are: "
                                    + all().stream().map(Format::name).collect(Collectors.joining(", "))));
        } catch (IOException e) {
            throw Disk.cannotRead(input, e);
        }
    }

    /** The logs or strips that a folder of them stands for; any other input stands for itself. */
    public static List<Path> parts(Path input) {
        try {
            return of(input) instanceof LogFolderFormat folder
                    ? List.copyOf(folder.parts(input).keySet())
                    : List.of(input);
        } catch (IOException e) {
            throw Disk.cannotRead(input, e);
        }
    }

    /** The files that decide what an input gives, with the input first if it is a file. */
    public static List<Path> files(Path input) {
        try {
            return Stream.concat(Stream.of(input).filter(Files::isRegularFile), of(input).companions(input).stream())
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw Disk.cannotRead(input, e);
        }
    }

    /** Reads an input of any format. */
    public static Format read(Path input, Sink sink) {
        Format format = of(input);
        try {
            format.read(input, sink);
        } catch (IOException e) {
            throw Disk.cannotRead(input, e);
        }
        return format;
    }
}
