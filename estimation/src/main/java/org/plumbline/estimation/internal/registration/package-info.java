/** Rigid registration of two sets of surface patches from a poor guess: for finding a lost track and closing loops. */
@NullMarked
package org.plumbline.estimation.internal.registration;

import org.jspecify.annotations.NullMarked;
