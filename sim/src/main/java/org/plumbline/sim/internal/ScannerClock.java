package org.plumbline.sim.internal;

/** When a scanner sweeps, and what its clock reads. Times are seconds from {@link Truth#START}. */
final class ScannerClock {
    /** Seconds a second that a worn scanner's clock gains on the IMU's, by the scanner's index. */
    private static final double[] WORN_GAIN = {25e-6, -17e-6, 9e-6, -31e-6};
    /** Seconds by which each scanner's sweeps start after those of the one before: nothing synchronises them. */
    private static final double PHASE = 0.031;

    private final double phase;
    private final double middle;
    private final double timeOffset;
    private final double gain;

    ScannerClock(Scenario scenario, int index) {
        SimulatedScanner scanner = scenario.scanners().get(index);
        double drift = 1e-6 * scanner.clockDriftPpm();
        phase = PHASE * index;
        middle = phase + scenario.seconds / 2;
        timeOffset = scanner.extrinsics().timeOffset();
        gain = drift != 0 ? -drift / (1 + drift) : scenario.worn ? WORN_GAIN[index] : 0;
    }

    double startOf(int scan) {
        return phase + scan * Lidar.PERIOD;
    }

    /** A scan's stamp, in Unix seconds. The drift within one scan, 2.5 µs at 25 ppm, is left out. */
    double stamp(double seconds) {
        return Truth.START + seconds - timeOffset + gain * (seconds - middle);
    }

    /** The slope of the time offset, in seconds for each second on the scanner's clock. */
    double drift() {
        return gain == 0 ? 0 : -gain / (1 + gain);
    }
}
