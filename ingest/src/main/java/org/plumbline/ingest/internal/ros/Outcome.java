package org.plumbline.ingest.internal.ros;

/** What came of a message that was decoded. */
enum Outcome {
    TAKEN(""),
    NO_FIX("the receiver had no position"),
    STATUS_UNSET("their status is -2, which means that the driver did not set it"),
    NOT_ALIGNED("the INS was not aligned"),
    NO_WEEK("the receiver did not know the GPS week");

    /** Why such messages are left out. */
    final String cause;

    Outcome(String cause) {
        this.cause = cause;
    }
}
