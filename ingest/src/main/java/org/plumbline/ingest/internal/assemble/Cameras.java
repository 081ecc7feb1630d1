package org.plumbline.ingest.internal.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.PictureStream;
import org.plumbline.ingest.internal.collect.Unused;
import org.plumbline.ingest.internal.read.RawPicture;

/** A survey's cameras on their way through ingest: chosen, put on the survey's time scale, and written. */
final class Cameras {
    private final CameraChoice choice;
    private final PictureOutputs tables;
    private final StageOutput out;
    private final Consumer<String> warn;
    private List<CameraChoice.Filmed> found = List.of();
    private double imuLag = Double.NaN;
    private RecordClock imuClock = RecordClock.UNCHANGED;

    Cameras(CameraChoice choice, PictureOutputs tables, StageOutput out, Consumer<String> warn) {
        this.choice = choice;
        this.tables = tables;
        this.out = out;
        this.warn = warn;
    }

    boolean wants(String stream, boolean calibrated) {
        return choice.wants(stream, calibrated) && tables.hasRoomFor(stream);
    }

    String whyNot() {
        return choice.whyNot();
    }

    void write(String stream, RawPicture picture) {
        tables.write(stream, picture);
    }

    /** What to add to the refusal of a survey that has too little, if it has pictures. */
    static String clue(Collector log, boolean calibrated) {
        Map<String, String> reasons = new TreeMap<>(log.passedOver().reasons());
        reasons.keySet().retainAll(log.cameras().names());
        return calibrated
                ? ". A camera can only carry the track with an IMU"
                : Unused.lines(reasons).stream().map(line -> ". " + line).collect(Collectors.joining());
    }

    boolean isEmpty() {
        return found.isEmpty();
    }

    /** Call it once the inputs are read, and before any stream is moved in time. */
    void choose(Collector log, Function<PictureStream, @Nullable Pose> mounting, @Nullable Choice imu) {
        found = choice.found(log, mounting, out::say, warn);
        if (imu != null) {
            imuLag = imu.series().lag();
            imuClock = RecordClock.of(imu.series().middle(), imuLag);
        }
    }

    /** Once the other streams are aligned: writes the tables, and returns the rig with their cameras. */
    Rig finish(Timeline timeline, Streams streams, Rig rig, Map<String, String> facts) {
        List<Camera> cameras = new ArrayList<>();
        List<PictureStream> kept = new ArrayList<>();
        for (CameraChoice.Filmed filmed : found) {
            Camera camera = aligned(filmed.camera(), filmed.stream().series(), timeline, streams);
            if (isOfUse(camera, filmed.stream().series(), streams, rig)) {
                cameras.add(camera);
                kept.add(filmed.stream());
            }
        }
        tables.finish(kept);
        if (kept.isEmpty()) {
            return rig.withCameras(List.of());
        }
        kept.forEach(this::tell);
        out.figure(
                "pictures",
                kept.stream().mapToInt(stream -> stream.series().size()).sum());
        facts.put("cameras", Integer.toString(kept.size()));
        return (streams.scanners().isEmpty() ? rig.withScanners(Rig.IDENTITY.scanners()) : rig).withCameras(cameras);
    }

    /** A camera's clock is treated as a scanner's is. */
    private Camera aligned(Camera camera, Series pictures, Timeline timeline, Streams streams) {
        double offset = camera.extrinsics().timeOffset();
        Series imu = streams.imu();
        if (imu != null && Timeline.offsetFrom(pictures, offset, imuLag)) {
            Scanner seeded = timeline.seedOffset(
                    Scanner.of(camera.name(), camera.extrinsics()).withHold(camera.hold()),
                    pictures,
                    imu,
                    0,
                    "the IMU");
            return camera.calibrated(camera.lens(), seeded.extrinsics(), camera.sigmas());
        }
        timeline.followRecords(pictures, offset, imuLag, imuClock);
        if (!RecordClock.isDate(pictures.middle() + offset)) {
            timeline.date(List.of(pictures), Timeline.reference(streams.present()));
        }
        return camera;
    }

    /** A camera that shares no time with the survey is left out, unless nothing else could carry the track. */
    private boolean isOfUse(Camera camera, Series pictures, Streams streams, Rig rig) {
        if (streams.scanners().isEmpty() && streams.imu() == null) {
            warn.accept(
                    pictures.name() + ": its pictures are left out, as a camera is of use only with scans or an IMU");
            return false;
        }
        Span survey = streams.span(rig);
        Span own = Span.of(pictures).plus(camera.extrinsics().timeOffset());
        if (own.overlap(survey) >= 0) {
            return true;
        }
        String words = pictures.name() + ": " + own.against("its pictures", survey, "the survey")
                + ". Put the difference of the clocks in the camera's time_offset in the rig";
        if (streams.scanners().isEmpty() && streams.fixes() == null) {
            throw new InputException(words);
        }
        warn.accept(words + ". Until then it is left out");
        return false;
    }

    private void tell(PictureStream stream) {
        Series series = stream.series();
        stream.tellGaps(warn);
        out.say(Text.format(
                "Camera %s: %,d pictures of %s pixels%s.",
                stream.name(),
                series.size(),
                stream.size(),
                series.size() < 2 ? "" : Text.format(" at %.0f Hz", 1 / series.period())));
    }
}
