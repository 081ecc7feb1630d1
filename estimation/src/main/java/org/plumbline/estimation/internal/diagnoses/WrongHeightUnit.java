package org.plumbline.estimation.internal.diagnoses;

/** The ways in which a file's heights are commonly misread. The two feet are too alike for a diagnosis to tell apart. */
enum WrongHeightUnit {
    FEET(0.3048, "are in feet, and were read as metres"),
    METRES(1 / 0.3048, "are in metres, and were read as feet"),
    CENTIMETRES(0.01, "are in centimetres, and were read as metres"),
    MILLIMETRES(0.001, "are in millimetres, and were read as metres"),
    DEPTHS(-1, "count downward, and were read as counting upward");

    /** What turns a height as it was read into the true one. */
    final double factor;

    /** Follows "the heights". */
    final String cause;

    WrongHeightUnit(double factor, String cause) {
        this.factor = factor;
        this.cause = cause;
    }
}
