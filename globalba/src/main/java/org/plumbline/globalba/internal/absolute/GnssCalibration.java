package org.plumbline.globalba.internal.absolute;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.globalba.internal.state.Estimate;

/** The antenna's lever arm and the fixes' time offset. Each stays as stated unless the data shows it to be wrong. */
public final class GnssCalibration implements FactorSource {
    /** Metres and seconds by which an antenna's stated place, and the fixes' times, may be off. */
    private static final double ANTENNA = 0.3;

    private static final double TIME_OFFSET = 0.05;

    /** Metres: no tape measures an antenna's phase centre better. */
    private static final double TAPE = 0.003;

    private final Rig rig;
    private final Estimate estimate;
    private final boolean withControl;
    private boolean antennaFree;
    private boolean clockFree;

    public GnssCalibration(Rig rig, Estimate estimate, boolean withControl, boolean carrierPhase) {
        this.rig = rig;
        this.estimate = estimate;
        this.withControl = withControl;
        antennaFree = carrierPhase && withControl;
        clockFree = carrierPhase;
    }

    private Vec3 antennaChange() {
        return estimate.antenna().minus(rig.antennaOrOrigin());
    }

    @Override
    public void linearise(Consumer<Factor> factors) {
        factors.accept(Factor.prior(
                Estimate.ANTENNA, antennaChange(), Vec3.all(antennaFree || rig.antenna() == null ? ANTENNA : TAPE)));
        factors.accept(Factor.prior(
                Estimate.GNSS_TIME_OFFSET, estimate.gnssTimeOffset(), clockFree ? TIME_OFFSET : ExtrinsicsPrior.HELD));
    }

    /** Decides, from a first solution, what is held from now on. */
    public void testSignificance(Marginals marginals) {
        antennaFree &= IntStream.range(0, 3)
                .anyMatch(axis ->
                        Math.abs(antennaChange().get(axis)) > 0.02 + 3 * marginals.sigma(Estimate.ANTENNA, axis));
        clockFree &= Math.abs(estimate.gnssTimeOffset()) > 0.001 + 4 * marginals.sigma(Estimate.GNSS_TIME_OFFSET, 0);
    }

    /** Warns of what was wrong, and returns a rig with the antenna that control points have shown. */
    public Rig report(Rig result, Marginals marginals, StageOutput output) {
        Vec3 antenna = estimate.antenna();
        boolean estimated = antennaFree || rig.antenna() == null;
        if (estimated) {
            String found = Text.format(
                    "[%.3f, %.3f, %.3f] m, to within %.3f m",
                    antenna.x(),
                    antenna.y(),
                    antenna.z(),
                    marginals.sigmas(Estimate.ANTENNA, 0).norm());
            output.warn(
                    rig.antenna() == null
                            ? "The rig gives no GNSS lever arm, so it was estimated: " + found
                                    + ". Measure it and add it to the rig."
                            : Text.format(
                                    "The control points show the GNSS antenna's height or lever arm to be %.3f m off. It was estimated instead: %s.",
                                    antennaChange().norm(), found));
        }
        if (clockFree) {
            output.warn(Text.format(
                    "The survey's clock is %+.1f ms from the GNSS fixes' times. That was allowed for.",
                    1000 * estimate.gnssTimeOffset()));
        }
        return estimated && withControl ? result.withAntenna(antenna) : result;
    }
}
