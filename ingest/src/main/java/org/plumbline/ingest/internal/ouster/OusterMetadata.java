package org.plumbline.ingest.internal.ouster;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.packets.Companions;

/** A sensor's description. Firmware versions nest the same keys differently, so the nesting is ignored. */
public final class OusterMetadata {
    private static final int MAX_CHARACTERS = 1 << 20;
    private static final Pose USUAL_LIDAR = new Pose(Mat3.diagonal(new Vec3(-1, -1, 1)), new Vec3(0, 0, 0.03618));
    private static final Pose USUAL_IMU = new Pose(Mat3.IDENTITY, new Vec3(0.006253, -0.011775, 0.007645));

    final Path file;
    final OusterProfile profile;
    final double[] altitude;
    final double[] azimuth;
    final int columnsPerFrame;
    final int columnsPerPacket;
    final Pose sensorFromLidar;
    final Pose sensorFromImu;
    /** Where the beams start in the turning head. */
    final Vec3 beamOrigin;
    /** Whether packets have the functional safety header. */
    final boolean safetyHeader;

    private final Map<String, List<String>> values;

    private OusterMetadata(Path file, Map<String, List<String>> values) {
        this.file = file;
        this.values = values;
        String name = text("udp_profile_lidar", "LEGACY");
        profile = OusterProfile.named(name)
                .orElseThrow(() -> new InputException(
                        file,
                        "the Ouster packet profile " + Words.quoted(name)
                                + " is not read. Record with RNG19_RFL8_SIG16_NIR16, or the driver's PointCloud2"));
        altitude = numbers("beam_altitude_angles");
        azimuth = numbers("beam_azimuth_angles");
        columnsPerFrame = (int)
                Words.number(text("columns_per_frame", text("lidar_mode", "").split("x", 2)[0]));
        columnsPerPacket = (int) Words.number(text("columns_per_packet", "16"));
        if (altitude.length != azimuth.length
                || altitude.length < 1
                || altitude.length > 512
                || columnsPerFrame < 1
                || columnsPerFrame > 8192
                || columnsPerPacket < 1
                || columnsPerPacket > 64) {
            throw damaged("its beams or columns are missing or miscounted");
        }
        sensorFromLidar = pose("lidar_to_sensor_transform", USUAL_LIDAR);
        sensorFromImu = pose("imu_to_sensor_transform", USUAL_IMU);
        double[] radius = numbers("lidar_origin_to_beam_origin_mm");
        beamOrigin = pose(
                        "beam_to_lidar_transform",
                        new Pose(Mat3.IDENTITY, new Vec3((radius.length > 0 ? radius[0] : 12.163) / 1000, 0, 0)))
                .position();
        safetyHeader = name.startsWith("FUSA") || text("header_type", "").equals("FUSA");
    }

    /** Whether a text is a sensor's description, sound or not. */
    public static boolean isIn(String json) {
        return json.contains("\"beam_altitude_angles\"");
    }

    /** From a bag's metadata message; refusals name the given file. */
    public static OusterMetadata parse(Path file, String json) {
        Map<String, List<String>> values = new HashMap<>();
        try (JsonParser in =
                new JsonFactory().createParser(json.substring(0, Math.min(json.length(), MAX_CHARACTERS)))) {
            List<String> current = new ArrayList<>();
            for (JsonToken token = in.nextToken();
                    token != null && !in.getParsingContext().inRoot();
                    token = in.nextToken()) {
                if (token == JsonToken.FIELD_NAME) {
                    current = new ArrayList<>();
                    values.put(in.currentName(), current);
                } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    current.add(in.getText());
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    file,
                    "the Ouster metadata is not JSON: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + ". Save it from the sensor again",
                    e);
        }
        return new OusterMetadata(file, values);
    }

    /** The files beside a log that hold a description, sound or not, the likeliest first. */
    public static List<Path> filesBeside(Path log) {
        return Companions.of(log, ".json").stream()
                .filter(file -> isIn(textOf(file)))
                .toList();
    }

    /** The last line may gain a line end. */
    private static String textOf(Path file) {
        return TextFile.readAll(file, MAX_CHARACTERS + 1);
    }

    /** The descriptions in those files. A damaged one counts only if it is named after the log. */
    public static List<OusterMetadata> beside(Path log) {
        List<OusterMetadata> found = new ArrayList<>();
        for (Path file : filesBeside(log)) {
            try {
                found.add(parse(file, textOf(file)));
            } catch (InputException e) {
                if (Companions.isNamedAfter(file, log)) {
                    throw e;
                }
            }
        }
        return found;
    }

    public Path file() {
        return file;
    }

    /** The UDP port of the {@code lidar} or {@code imu} packets; 0 when it is not stated. */
    public int port(String kind) {
        return (int) Words.number(text("udp_port_" + kind, "0"));
    }

    int lidarBytes() {
        return 2 * profile.packetHeader() + columnsPerPacket * profile.columnBytes(altitude.length);
    }

    /** 0 for the original IMU packet, which holds one sample and no header. */
    int imuSamples() {
        return text("udp_profile_imu", "LEGACY").equals("LEGACY")
                ? 0
                : Math.max(1, Math.min(1000, (int) Words.number(text("imu_measurements_per_packet", "8"))));
    }

    int imuBytes() {
        return imuSamples() == 0 ? 48 : 164 + 36 * imuSamples();
    }

    public boolean fitsLidar(ByteBuffer payload) {
        return profile.echoes() > 0 && payload.remaining() == lidarBytes();
    }

    public boolean fitsImu(ByteBuffer payload) {
        return payload.remaining() == imuBytes();
    }

    /** Whether a packet that fits states a serial number, and another than this sensor's. */
    public boolean isOfAnother(ByteBuffer payload) {
        long own = (long) Words.number(text("prod_sn", ""));
        if (own == 0 || profile.legacy() || payload.remaining() <= 48) {
            return false;
        }
        return (payload.slice().order(ByteOrder.LITTLE_ENDIAN).getLong(safetyHeader ? 11 : 7) & 0xff_ffff_ffffL) != own;
    }

    String text(String key, String absent) {
        return values.getOrDefault(key, List.of()).stream().findFirst().orElse(absent);
    }

    private double[] numbers(String key) {
        double[] numbers = values.getOrDefault(key, List.of()).stream()
                .mapToDouble(Words::number)
                .toArray();
        if (!Arrays.stream(numbers).allMatch(number -> Math.abs(number) < 1e4)) {
            throw damaged(key + " holds something other than numbers");
        }
        return numbers;
    }

    /** From a 4 by 4 matrix in millimetres. */
    private Pose pose(String key, Pose absent) {
        double[] m = numbers(key);
        if (m.length == 0) {
            return absent;
        }
        Mat3 rotation = m.length == 16 ? new Mat3(m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]) : Mat3.ZERO;
        if (Math.abs(rotation.determinant() - 1) > 0.01) {
            throw damaged(key + " is not a rigid motion");
        }
        return new Pose(rotation, new Vec3(m[3], m[7], m[11]).times(0.001));
    }

    private InputException damaged(String cause) {
        return new InputException(file, "in the Ouster metadata, " + cause + ". Save it from the sensor again");
    }
}
