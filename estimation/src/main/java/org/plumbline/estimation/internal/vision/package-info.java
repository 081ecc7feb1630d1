/** What the stages share about cameras and their pictures. */
@NullMarked
package org.plumbline.estimation.internal.vision;

import org.jspecify.annotations.NullMarked;
