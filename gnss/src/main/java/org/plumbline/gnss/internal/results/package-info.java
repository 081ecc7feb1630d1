/** What PPK found, as tables and as a file. */
@NullMarked
package org.plumbline.gnss.internal.results;

import org.jspecify.annotations.NullMarked;
