/** The cloud's per-point work as tasks for a {@link org.plumbline.core.internal.TaskRunner}: threads, or a cluster. */
@NullMarked
package org.plumbline.export.internal.tasks;

import org.jspecify.annotations.NullMarked;
