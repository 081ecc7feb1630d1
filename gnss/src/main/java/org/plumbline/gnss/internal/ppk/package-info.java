/** Post-processed kinematic positioning: a batch solution over arcs of carrier phase, alone or aided by a trajectory. */
@NullMarked
package org.plumbline.gnss.internal.ppk;

import org.jspecify.annotations.NullMarked;
