/** Which laser measured each point: from a field, from the rows of an organised cloud, or from the elevation. */
@NullMarked
package org.plumbline.ingest.internal.lines;

import org.jspecify.annotations.NullMarked;
