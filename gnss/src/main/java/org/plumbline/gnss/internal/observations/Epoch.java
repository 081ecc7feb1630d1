package org.plumbline.gnss.internal.observations;

import java.util.List;

/**
 * What a receiver measured at one instant.
 *
 * @param time seconds since the GPS epoch, by the receiver's clock, whose error is in every code and phase as well
 * @param observations in {@link Observation#ORDER}
 */
public record Epoch(double time, List<Observation> observations) {
    public Epoch {
        observations = observations.stream().sorted(Observation.ORDER).toList();
    }
}
