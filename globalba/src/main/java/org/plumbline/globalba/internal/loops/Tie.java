package org.plumbline.globalba.internal.loops;

import java.util.List;
import org.plumbline.core.internal.geometry.Pose;

/**
 * Where a second survey lies in a first one's frame, by the places that both saw.
 *
 * @param links in the order of the second's time; none when the surveys are not tied
 * @param refusal why they are not, as a clause; empty when they are
 */
public record Tie(List<Link> links, String refusal) {
    /** One verified place: when each survey was there, and the motion between their frames that holds there. */
    public record Link(double firstTime, double secondTime, Pose firstFromSecond) {}

    public boolean holds() {
        return !links.isEmpty();
    }

    /** The middle link's motion. The links differ by the surveys' drift. */
    public Pose firstFromSecond() {
        return links.get(links.size() / 2).firstFromSecond;
    }
}
