/** PLY and PCD: a text header, and a binary row for each point. */
@NullMarked
package org.plumbline.export.internal.rows;

import org.jspecify.annotations.NullMarked;
