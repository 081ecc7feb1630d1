package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

class SplitImuTest {
    @TempDir
    Path folder;

    private static Message imu(String topic, double t, Vec3 gyro, double gyroMark, Vec3 accel, double accelMark) {
        return new Message(topic, "sensor_msgs/Imu", Walk.START + t + 0.002, out -> {
            out.header(Walk.START + t, "imu").f64(new double[13]);
            out.f64(gyro.x(), gyro.y(), gyro.z(), gyroMark).f64(new double[8]);
            out.f64(accel.x(), accel.y(), accel.z(), accelMark).f64(new double[8]);
        });
    }

    /** Rates at 100 Hz, and accelerations at 63 Hz. The mark is the covariance of the part that is absent. */
    private static List<Message> halves(String gyro, String accel, double mark) {
        List<Message> log = new ArrayList<>(Walk.log(1));
        for (int i = 0; i < 100; i++) {
            log.add(imu(gyro, 0.01 * i, Walk.gyro(0.01 * i), 0, Vec3.ZERO, mark));
        }
        for (int i = -1; i < 64; i++) {
            log.add(imu(accel, i / 63.0, Vec3.ZERO, mark, Walk.accel(i / 63.0), 0));
        }
        log.sort(Comparator.comparingDouble(Message::recorded));
        return log;
    }

    @ParameterizedTest
    @CsvSource({"/gyro,/accel,-1", "/gyro,/accel,0.01", "/both,/both,-1"})
    void twoHalvesMakeOneImu(String gyro, String accel, double mark) throws IOException {
        List<Message> log = halves(gyro, accel, mark);
        log.removeIf(message -> message.topic().equals("/imu"));
        Result result = Result.of(folder, log);
        result.assertWarns("taken as one IMU");
        ImuLog imu = result.imu();
        assertEquals(100, imu.size());
        for (int i = 0; i < imu.size(); i++) {
            assertEquals(Walk.gyro(0.01 * i), Vec3.at(imu.gyro(), 3 * i));
            assertEquals(0, Vec3.at(imu.accel(), 3 * i).distance(Walk.accel(0.01 * i)), 1e-4);
        }
    }

    @Test
    void aWholeImuWinsUnlessAHalfIsChosen() throws IOException {
        IngestOptions options = Result.bag(folder, halves("/gyro", "/accel", -1));
        Result whole = Result.of(folder, options);
        whole.assertWarns();
        whole.assertSays("/accel, /gyro: /imu has");
        Result.of(folder, options.withImuTopic("/accel")).assertWarns("taken as one IMU");
    }

    @Test
    void aLoneHalfIsLeftOut() throws IOException {
        List<Message> log = halves("/imu", "/accel", -1);
        log.removeIf(message -> message.topic().equals("/imu"));
        Result.of(folder, log).assertWarns("/accel: it has no rates");
    }

    @Test
    void bothPartsMarkedAreOnlyUnknownCovariances() throws IOException {
        Result result = Result.of(
                folder,
                Walk.log(
                        1,
                        i -> Walk.scan(i, 0),
                        i -> imu("/imu", 0.01 * i, Walk.gyro(0.01 * i), -1, Walk.accel(0.01 * i), -1)));
        result.assertWarns();
        result.assertImuOfWalk(100, 1e-6);
    }
}
