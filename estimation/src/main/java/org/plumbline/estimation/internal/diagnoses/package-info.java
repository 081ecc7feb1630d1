/** What goes wrong in the field, one class a fault: its evidence, and the message that says what was mended or what to do. */
@NullMarked
package org.plumbline.estimation.internal.diagnoses;

import org.jspecify.annotations.NullMarked;
