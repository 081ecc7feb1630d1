package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.geodesy.internal.points.Target;
import org.plumbline.geodesy.internal.points.TargetList;
import org.plumbline.sim.internal.Scenario;

/** {@code --targets}, for a survey with no GNSS. */
class TargetsTest {
    private static final String TRIANGLE = "A,1000,5000,100\nB,1030,5000,101\nC,1000,5020,99.5\n";

    @TempDir
    Path folder;

    private TargetList ingest(String text, UnaryOperator<IngestOptions> more) throws IOException {
        Path bag = Scenario.handheld().withSeconds(1).withPoints(200).simulate().writeFiles(folder.resolve("in"));
        Path file = Files.writeString(folder.resolve("targets.csv"), text);
        Workspace workspace = Workspace.at(folder.resolve("out"));
        Ingest.run(workspace, more.apply(IngestOptions.of(List.of(bag)).withTargets(file)), Execution.defaults());
        return TargetList.read(Store.open(workspace).file(Stage.INGEST, TargetList.FILE));
    }

    @Test
    void withNoCrsTheyAreALocalGridInTheUnitOfTheirTitles() throws IOException {
        TargetList list = ingest(
                "Point;Northing (ft);Easting (ft);Height (ft);Note\nA;0;0;0;\nB;0;100;0;nail\nC;100;0;10;\nD;50;50;0;Check\n",
                options -> options);
        assertNull(list.frame());
        assertEquals(0, list.targets().get(2).place().distance(new Vec3(0, 30.48, 3.048)), 1e-9);
        assertEquals(
                List.of(false, false, false, true),
                list.targets().stream().map(Target::check).toList());
    }

    /** On its central meridian, 3 degrees east, UTM shrinks distances by 0.9996. */
    @Test
    void aCrsPutsThemOnTheEarthInTrueMetres() throws IOException {
        TargetList list = ingest(
                "name,easting,northing,height\nA,500000,5700000,0\nB,500100,5700000,0\nC,500000,5700080,0\n",
                options -> options.withCrs("EPSG:32631"));
        assertEquals(3, Objects.requireNonNull(list.frame()).origin().longitude(), 0.002);
        assertEquals(
                100 / 0.9996,
                list.targets().get(0).place().distance(list.targets().get(1).place()),
                1e-4);
    }

    private void assertRefused(String cause, String text, UnaryOperator<IngestOptions> more) {
        String message = String.valueOf(
                assertThrows(InputException.class, () -> ingest(text, more)).getMessage());
        assertTrue(message.contains("targets.csv") && message.contains(cause), message);
    }

    @Test
    void refusesWhatCannotPlaceASurvey() {
        assertRefused("too few", "name,x,y,z,role\nA,0,0,0,control\nB,9,0,0,\nC,0,9,0,check\n", options -> options);
        assertRefused("in a line", "name,x,y,z\nA,0,0,0\nB,20,10.1,0\nC,50,25,0\nD,80,40,0.2\n", options -> options);
        assertRefused("no role", "name,x,y,z,role\nA,0,0,0,chekc\n", options -> options);
        assertRefused("outside the area", TRIANGLE, options -> options.withCrs("EPSG:32631"));
    }
}
