package org.plumbline.ingest.internal.clean;

import java.util.function.Consumer;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.diagnoses.ImuBursts;
import org.plumbline.estimation.internal.diagnoses.TwoImus;

/** Runs the diagnoses that need an IMU's stamps as the driver gave them. */
public final class ImuFaults {
    private ImuFaults() {}

    /** Of a stream in order, whose stamps may be equal. */
    public static void mend(Series imu, Consumer<String> warn) {
        ImuLog stored = new ImuUnits(1, 1).convert(imu);
        imu.refuse(TwoImus.refusal(imu.name(), stored));
        ImuBursts bursts = imu.refusal() == null ? ImuBursts.find(stored) : null;
        if (bursts != null) {
            for (int i = 0; i < imu.size(); i++) {
                imu.setTime(i, bursts.time()[i]);
            }
            warn.accept(bursts.warning(imu.name()));
        }
    }
}
