/** The sensors' raw tables in a workspace: scans and IMU samples. */
@NullMarked
package org.plumbline.core.internal.survey;

import org.jspecify.annotations.NullMarked;
