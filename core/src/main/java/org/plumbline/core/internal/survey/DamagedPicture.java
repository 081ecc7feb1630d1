package org.plumbline.core.internal.survey;

/** A picture cannot be used. The message is a clause that says why. */
public final class DamagedPicture extends Exception {
    private static final long serialVersionUID = 1;

    public DamagedPicture(String cause) {
        super(cause, null, false, false);
    }
}
