/** What GNSS receivers measured: satellites, signals, epochs, and their tables in the workspace. */
@NullMarked
package org.plumbline.gnss.internal.observations;

import org.jspecify.annotations.NullMarked;
