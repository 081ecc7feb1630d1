/** The visual front end: corners are found in pictures and tracked from one to the next. */
@NullMarked
package org.plumbline.estimation.internal.features;

import org.jspecify.annotations.NullMarked;
