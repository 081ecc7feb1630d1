/** RINEX 2, 3 and 4 observations and broadcast orbits, and Hatanaka's compact form. */
@NullMarked
package org.plumbline.ingest.internal.rinex;

import org.jspecify.annotations.NullMarked;
