package org.plumbline.export;

import com.github.mreutegg.laszip4j.CloseablePointIterable;
import com.github.mreutegg.laszip4j.LASExtraBytesDescription;
import com.github.mreutegg.laszip4j.LASHeader;
import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import com.github.mreutegg.laszip4j.LASVariableLengthRecord;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.core.internal.geometry.Vec3;

/** A file as laszip4j reads it. */
public record ReadBack(LASHeader header, List<Point> points) {
    /** The time is adjusted standard GPS time. */
    public record Point(
            Vec3 at,
            double time,
            int intensity,
            int number,
            int count,
            int kind,
            int source,
            int channel,
            List<Integer> rest) {}

    public static final Comparator<Point> BY_TIME = Comparator.comparingDouble(Point::time)
            .thenComparingDouble(p -> p.at.x())
            .thenComparingDouble(p -> p.at.y())
            .thenComparingDouble(p -> p.at.z());

    private static final Field WRAPPED = Stream.of(LASPoint.class.getDeclaredFields())
            .filter(field -> field.getType() == LASpoint.class)
            .findFirst()
            .orElseThrow();

    public static ReadBack of(Path file) {
        LASReader reader = new LASReader(file.toFile());
        LASHeader h = reader.getHeader();
        List<Point> points = new ArrayList<>();
        try (CloseablePointIterable all = reader.getCloseablePoints()) {
            for (LASPoint p : all) {
                Vec3 at = new Vec3(
                        p.getX() * h.getXScaleFactor() + h.getXOffset(),
                        p.getY() * h.getYScaleFactor() + h.getYOffset(),
                        p.getZ() * h.getZScaleFactor() + h.getZOffset());
                points.add(new Point(
                        at,
                        p.getGPSTime(),
                        p.getIntensity(),
                        p.getReturnNumber(),
                        p.getNumberOfReturns(),
                        p.getClassification(),
                        p.getPointSourceID(),
                        channel(p),
                        rest(p, h)));
            }
        }
        return new ReadBack(h, points);
    }

    /** Synthetic, key point, withheld, direction, edge, degrees of scan angle, user data, colours, extra bytes. */
    private static List<Integer> rest(LASPoint p, LASHeader header) {
        List<Integer> rest = new ArrayList<>(List.of(
                p.isSynthetic() ? 1 : 0,
                p.isKeyPoint() ? 1 : 0,
                p.isWithheld() ? 1 : 0,
                (int) p.getScanDirectionFlag(),
                (int) p.getEdgeOfFlightLine(),
                (int) p.getScanAngleRank(),
                (int) p.getUserData()));
        int format = header.getPointDataRecordFormat() & 63;
        if (format >= 7) {
            rest.addAll(List.of((int) p.getRed(), (int) p.getGreen(), (int) p.getBlue()));
        }
        if (format == 8) {
            rest.add(infrared(p));
        }
        for (LASExtraBytesDescription extra : header.getExtraBytesDescriptions()) {
            rest.add(p.getExtraBytes(extra).getRawValue().intValue());
        }
        return rest;
    }

    /** laszip4j decodes the near infrared, but its getter always gives 0. */
    private static int infrared(LASPoint point) {
        try {
            Object colours = item(point, 1);
            Field infrared = colours.getClass().getField("NIR");
            infrared.setAccessible(true);
            return infrared.getChar(colours);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("laszip4j has changed", e);
        }
    }

    /** It decodes the scanner channel too, and has no public getter for it. */
    private static int channel(LASPoint point) {
        try {
            Object item = item(point, 0);
            Method getter = item.getClass().getDeclaredMethod("getScannerChannel");
            getter.setAccessible(true);
            return (Byte) getter.invoke(item);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("laszip4j has changed", e);
        }
    }

    private static Object item(LASPoint point, int index) throws IllegalAccessException {
        WRAPPED.setAccessible(true);
        return ((LASpoint) WRAPPED.get(point)).PointRecords[index];
    }

    /** The body of an Extra Bytes record that describes one unsigned short. */
    public static byte[] oneExtraShort() {
        return ByteBuffer.allocate(192)
                .put(2, (byte) 3)
                .put(4, "Amplitude".getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    public List<Point> inTimeOrder() {
        return points.stream().sorted(BY_TIME).toList();
    }

    public Optional<String> wkt() {
        if (header.getNumberOfVariableLengthRecords() == 0) {
            return Optional.empty();
        }
        for (LASVariableLengthRecord record : header.getVariableLengthRecords()) {
            if (record.getRecordID() == 2112) {
                return Optional.of(record.getDataAsString().trim());
            }
        }
        return Optional.empty();
    }
}
