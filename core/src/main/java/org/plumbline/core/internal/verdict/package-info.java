/** Holds a result against what is independent of the fit that made it. A stage that fails one of these is not trusted. */
@NullMarked
package org.plumbline.core.internal.verdict;

import org.jspecify.annotations.NullMarked;
