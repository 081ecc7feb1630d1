package org.plumbline.gnss.internal.observations;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.geometry.Vec3;

class ObservationTableTest {
    @Test
    void aLogOfSeveralRowGroupsComesBackEitherWay(@TempDir Path folder) {
        List<Epoch> epochs = IntStream.range(0, 600)
                .mapToObj(i -> new Epoch(
                        1.4e9 + 0.2 * i,
                        IntStream.rangeClosed(1, 60)
                                .mapToObj(number -> new Observation(
                                        new Satellite(Constellation.GLONASS, number),
                                        new Signal(Band.GLONASS_G2, 'P'),
                                        number % 7 - 3,
                                        2e7 + i,
                                        Double.NaN,
                                        -number,
                                        40,
                                        i % 2 == 0,
                                        i % 3 == 0))
                                .toList()))
                .toList();
        Station station = new Station(
                new Vec3(4198220.8438, 161479.7157, 4782937.7256), new Vec3(0.1, 0.2, 1.5), "choke ring", true);
        ObservationTable table = new ObservationTable(folder.resolve("table"));
        epochs.forEach(table::add);
        table.finish("base.obs", station);

        ObservationLog log = ObservationTable.open(folder.resolve("table"));
        assertEquals(
                List.of("base.obs", station, 1.4e9, epochs.get(599).time(), 600, 2),
                List.of(
                        log.name(),
                        log.station(),
                        log.start(),
                        log.end(),
                        log.epochs(),
                        log.blocks().size()));
        List<Epoch> read = new ArrayList<>();
        log.forwards().forEach(read::add);
        assertEquals(epochs, read);
        read.clear();
        log.backwards().forEach(epoch -> read.add(0, epoch));
        assertEquals(epochs, read);
    }
}
