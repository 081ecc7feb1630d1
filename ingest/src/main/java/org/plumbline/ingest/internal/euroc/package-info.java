/** The folder layout of the EuRoC data sets, which TUM-VI and others share. */
@NullMarked
package org.plumbline.ingest.internal.euroc;

import org.jspecify.annotations.NullMarked;
