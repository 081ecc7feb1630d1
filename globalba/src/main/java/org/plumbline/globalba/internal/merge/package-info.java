/** Several finished surveys in one frame: tied by their places or their georeference, and adjusted on the planes that they share. */
@NullMarked
package org.plumbline.globalba.internal.merge;

import org.jspecify.annotations.NullMarked;
