/** What the {@code spark} module needs of the command, and no other caller may rely on. */
@NullMarked
package org.plumbline.cli.internal;

import org.jspecify.annotations.NullMarked;
