/** From the two receivers' measurements to their single differences, less all that a model can predict. */
@NullMarked
package org.plumbline.gnss.internal.differences;

import org.jspecify.annotations.NullMarked;
