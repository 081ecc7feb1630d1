/** Surveyed targets: bright discs are found in the cloud, matched to the list by their pattern, and pull all three axes. */
@NullMarked
package org.plumbline.globalba.internal.targets;

import org.jspecify.annotations.NullMarked;
