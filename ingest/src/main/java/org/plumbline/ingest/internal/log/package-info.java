/** What the formats of a recorder's logs share, and a folder of such logs. */
@NullMarked
package org.plumbline.ingest.internal.log;

import org.jspecify.annotations.NullMarked;
