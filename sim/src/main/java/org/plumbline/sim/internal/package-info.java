/**
 * Simulated surveys with exact truth, for the demo and the tests. Start from a {@link
 * org.plumbline.sim.internal.Scenario}: {@code Scenario.handheld().withSeconds(5).simulate().ingest(folder)}.
 *
 * <p>Sensors have only the noise that they state, and surfaces are exact planes, unless the scenario is {@link
 * org.plumbline.sim.internal.Scenario#worn() worn}. Then it has these errors too. Each class gives their sizes.
 *
 * <ul>
 *   <li>{@code LineErrors}: each line of the scanner has its own elevation, azimuth and range error.
 *   <li>{@code SurfaceErrors}: surfaces have relief, part of the ground has grass, and ranges read short at grazing
 *       incidence.
 *   <li>{@code MixedReturns}: a beam on a depth edge gives a range between the two surfaces.
 *   <li>{@code Carrier}: the operator or the vehicle is in view.
 *   <li>{@code ScannerClock}: the scanner's clock drifts. The true time offset holds at the middle of the log.
 *   <li>{@code ImuWear}: misaligned axes, g-sensitivity, a warm-up bias, vibration and jitter in the stamps.
 *   <li>{@code GnssErrors}: errors last about a minute, are larger than stated and have heavy tails.
 *   <li>{@code Ins}: errors last for minutes.
 * </ul>
 *
 * <p>Line errors and a clock drift can also be had alone. {@link org.plumbline.sim.internal.Truth#intrinsics} gives
 * their corrections. A {@link org.plumbline.sim.internal.SimulatedScanner} adds a scanner to the rig, and a {@link
 * org.plumbline.sim.internal.SimulatedCamera} a camera, which sees the surfaces as {@code Paint} colours them.
 *
 * <p>The wear is drawn from the seed, in random streams of its own, and leaves the truth as it is. An IMU's {@link
 * org.plumbline.sim.internal.Imu#withLowPass low-pass filter} is chosen separately, because its delay adds to the time
 * offset that a calibration should find.
 */
@NullMarked
package org.plumbline.sim.internal;

import org.jspecify.annotations.NullMarked;
