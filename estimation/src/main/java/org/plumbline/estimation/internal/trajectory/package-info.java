/** The trajectory model: the body's pose at any time, and the deskewing of scans by it. */
@NullMarked
package org.plumbline.estimation.internal.trajectory;

import org.jspecify.annotations.NullMarked;
