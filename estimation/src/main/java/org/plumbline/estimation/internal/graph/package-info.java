/** The factor graph: parameter blocks by key, their values and ordering, and linearised measurements. Nothing here knows a solver. */
@NullMarked
package org.plumbline.estimation.internal.graph;

import org.jspecify.annotations.NullMarked;
