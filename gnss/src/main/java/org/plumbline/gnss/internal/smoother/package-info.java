/** Linear least squares over a chain of epochs whose unknowns come and go. */
@NullMarked
package org.plumbline.gnss.internal.smoother;

import org.jspecify.annotations.NullMarked;
