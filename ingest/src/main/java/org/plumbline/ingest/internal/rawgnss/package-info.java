/** What the readers of raw GNSS share, and the way from {@code --rover}, {@code --base} and {@code --nav} to the tables. */
@NullMarked
package org.plumbline.ingest.internal.rawgnss;

import org.jspecify.annotations.NullMarked;
