/** The report as one HTML file: inline SVG and PNG, which read and print the same anywhere, and one script for the 3D view. */
@NullMarked
package org.plumbline.report.internal.page;

import org.jspecify.annotations.NullMarked;
