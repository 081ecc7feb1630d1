package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Fields;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

/** The messages of novatel_oem7_driver, each stamped 30 ms after its GPS time. */
class NovatelTest {
    /** How the Oem7Header ends. */
    enum Idle {
        NONE,
        BYTE,
        FLOAT,
        FLOAT_ZERO
    }

    @TempDir
    Path folder;

    private Idle idle = Idle.FLOAT;
    private String frame = "gps";

    private Message message(String type, int millis, Consumer<Fields> body) {
        double arrival = Walk.START + 1e-3 * millis + 0.03;
        return new Message("/oem7/" + type, "novatel_oem7_msgs/" + type, arrival, out -> {
            out.header(arrival, frame).string("NAME").u16(42).u8(0).u32(0).u8(180);
            out.u16(2318).u32((long) (1000 * Walk.WEEK_SECONDS) + millis);
            switch (idle) {
                case NONE -> {}
                case BYTE -> out.u32(0x02040020).u8(140);
                case FLOAT -> out.u32(0x02040020).f32(70);
                case FLOAT_ZERO -> out.u32(0).f32(0);
            }
            body.accept(out);
        });
    }

    private Message position(String type, int millis, int solution, double sigma) {
        return message(type, millis, out -> {
            out.u32(solution == 0 ? 1 : 0).u32(solution).f64(48.1, 11.5, 473).f32(47);
            out.u32(61).f32(sigma, 0.5, 0.75).zeros(20);
        });
    }

    private Message pose(int millis) {
        return message(
                "INSPVA",
                millis,
                out -> out.f64(48.1, 11.5, 520, 0, 0, 0, 0, 0, 90).u32(3));
    }

    private Message poseWithSigmas(int millis, double north) {
        return message("INSPVAX", millis, out -> {
            out.u32(3).u32(56).f64(48.1, 11.5, 473).f32(47).f64(0, 0, 0, 0, 0, 90);
            out.f32(north, 0.5, 0.75, 0, 0, 0, 1, 1, 2).u32(0).u16(0);
        });
    }

    private Result withOwnPoses(Container container, List<Message> log) throws IOException {
        Path file = container.write(folder.resolve("log"), log);
        return Result.of(folder, IngestOptions.of(List.of(file)).withTrajectory(file));
    }

    @ParameterizedTest
    @CsvSource({
        "BAG,NONE,gps",
        "BAG,BYTE,gps",
        "BAG,FLOAT,gps",
        "MCAP,NONE,gps",
        "MCAP,NONE,antenna",
        "MCAP,BYTE,gps",
        "MCAP,BYTE,antenna",
        "MCAP,FLOAT,gps",
        "MCAP,FLOAT_ZERO,antenna",
        "MCAP_BIG_ENDIAN,BYTE,gps"
    })
    void everyHeaderAtTheDriversDefaultRates(Container container, Idle ending, String frameId) throws IOException {
        idle = ending;
        frame = frameId;
        List<Message> log = new ArrayList<>(Walk.log(1));
        for (int millis = 0; millis <= 1200; millis += 20) {
            log.add(pose(millis));
            if (millis % 100 == 0) {
                log.add(position("BESTPOS", millis, millis == 500 ? 0 : 50, 0.25));
            }
            if (millis % 1000 == 0) {
                log.add(poseWithSigmas(millis, 0.25 + 0.5e-3 * millis));
            }
        }
        Result result = withOwnPoses(container, log);
        assertEquals(12, result.fixes().size());
        assertEquals(
                new Fix(Walk.START, Walk.SITE, new Vec3(0.5, 0.25, 0.75), Fix.Quality.FIXED),
                result.fixes().get(0));
        assertEquals(61, result.trajectory().size());
        assertEquals(0, result.trajectory().positionSigma(25).distance(new Vec3(0.5, 0.5, 0.75)), 1e-6);
        assertEquals(new Vec3(0.5, 0.75, 0.75), result.trajectory().positionSigma(60));
        assertEquals(Walk.SITE, result.trajectory().frame().origin());
        assertEquals(1, result.trajectory().pose(0).rotation().xx(), 1e-9);
        result.assertSays("/fix: /oem7/BESTPOS has", "1 of 13 messages on /oem7/BESTPOS");
    }

    @ParameterizedTest
    @CsvSource({"false,0.02", "true,0.25"})
    void eitherKindOfPoseServesAlone(boolean extended, double north) throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(1));
        for (int millis = 0; millis <= 1200; millis += 400) {
            log.add(extended ? poseWithSigmas(millis, north) : pose(millis));
        }
        Result result = withOwnPoses(Container.MCAP, log);
        assertEquals(north, result.trajectory().positionSigma(0).y());
        assertEquals(Walk.SITE, result.trajectory().frame().origin());
    }

    @Test
    void theSatellitesOwnFixesWinAcrossSplitBagsUnlessOthersAreChosen() throws IOException {
        List<Message> first = new ArrayList<>(Walk.log(1));
        first.add(position("BESTPOS", 0, 56, 0.25));
        List<Message> second = List.of(position("BESTPOS", 500, 56, 0.25), position("BESTGNSSPOS", 500, 50, 0.125));
        IngestOptions options = IngestOptions.of(List.of(
                Container.BAG.write(folder.resolve("a.bag"), first),
                Container.BAG.write(folder.resolve("b.bag"), second)));
        assertEquals(0.125, Result.of(folder, options).fixes().get(0).sigma().y());
        assertEquals(5L, LogInfo.of(folder.resolve("a.bag")).values().get("fixes"));
        Result chosen = Result.of(folder, options.withGnssTopic("/fix"));
        assertEquals(5, chosen.fixes().size());
        chosen.assertSays("/oem7/BESTGNSSPOS, /oem7/BESTPOS: --gnss-topic chose /fix");
    }

    @Test
    void aReceiverWithNoSolutionLeavesTheOtherFixes() throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(1));
        log.add(position("BESTGNSSPOS", 0, 0, 0));
        Result result = Result.of(folder, log);
        result.assertWarns("/oem7/BESTGNSSPOS: all its 1 messages are left out");
        assertTrue(result.fixes().size() > 1);
    }
}
