package org.plumbline.bench.kernels;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** What the kernels share: JMH's settings, and a worn scan of a simulated yard with exactly {@link #POINTS} returns. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Kernel.POINTS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseParallelGC")
public abstract class Kernel {
    static final int POINTS = 20_000;
    final Recording walk =
            Scenario.handheld().worn().withSeconds(2).withPoints(2 * POINTS).simulate();
    final Trajectory trajectory = walk.truth().trajectory();
    final Extrinsics extrinsics = walk.truth().extrinsics();
    final Scan scan = first(walk.scans().get(10));
    /** The scan's points in the world. */
    final double[] placed = Deskew.of(scan, trajectory, extrinsics).place(scan);

    private static Scan first(Scan whole) {
        if (whole.count() < POINTS) {
            throw new IllegalStateException("the scene gives only " + whole.count() + " returns");
        }
        return Scan.of(
                whole.time(),
                Arrays.copyOf(whole.xyz(), 3 * POINTS),
                Arrays.copyOf(whole.offset(), POINTS),
                Arrays.copyOf(whole.intensity(), POINTS));
    }
}
