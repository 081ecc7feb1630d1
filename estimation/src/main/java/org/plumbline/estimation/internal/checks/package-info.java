/** Holds a result against what is independent of the fit that made it. A stage that fails one of these is not trusted. */
@NullMarked
package org.plumbline.estimation.internal.checks;

import org.jspecify.annotations.NullMarked;
