package org.plumbline.core;

import java.util.Locale;

/**
 * The steps of a survey. Each keeps its results in a workspace folder of its own name. A later release may add one at any
 * place, and {@link Workspace#stages} gives the order in which they run.
 */
public enum Stage {
    INGEST,
    ODOMETRY,
    GLOBALBA,
    CALIB,
    EXPORT,
    REPORT;

    /** The name of the stage's command and folder. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
