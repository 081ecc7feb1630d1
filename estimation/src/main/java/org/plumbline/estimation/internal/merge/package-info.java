/** The finished results that a merged workspace is made of. They are read where they lie, and never written to. */
@NullMarked
package org.plumbline.estimation.internal.merge;

import org.jspecify.annotations.NullMarked;
