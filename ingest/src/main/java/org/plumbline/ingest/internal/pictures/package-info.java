/** Pictures in files and in raw arrays, and the folders that hold them. */
@NullMarked
package org.plumbline.ingest.internal.pictures;

import org.jspecify.annotations.NullMarked;
