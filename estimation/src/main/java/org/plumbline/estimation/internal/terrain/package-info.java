/** The terrain model that export finds, and by which export and report class points. */
@NullMarked
package org.plumbline.estimation.internal.terrain;

import org.jspecify.annotations.NullMarked;
