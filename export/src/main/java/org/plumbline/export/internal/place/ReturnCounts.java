package org.plumbline.export.internal.place;

import java.io.Serializable;

/**
 * What became of returns.
 *
 * @param uncovered left out: the trajectory has no pose for their time
 * @param stray left out: beyond the reach of the file's coordinates
 * @param placed kept
 * @param moved kept, and marked as noise
 * @param coloured kept, and seen in a picture
 * @param ground kept, and classed so
 * @param isolated kept, and classed as noise for lying alone or under the ground
 */
public record ReturnCounts(
        long returns, long uncovered, long stray, long placed, long moved, long coloured, long ground, long isolated)
        implements Serializable {
    public static final ReturnCounts NONE = new ReturnCounts(0, 0, 0, 0, 0, 0, 0, 0);

    public ReturnCounts plus(ReturnCounts o) {
        return new ReturnCounts(
                returns + o.returns,
                uncovered + o.uncovered,
                stray + o.stray,
                placed + o.placed,
                moved + o.moved,
                coloured + o.coloured,
                ground + o.ground,
                isolated + o.isolated);
    }
}
