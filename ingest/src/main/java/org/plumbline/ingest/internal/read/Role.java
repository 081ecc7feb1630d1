package org.plumbline.ingest.internal.read;

/** What a stream is among several that one receiver sends about the same thing. */
public enum Role {
    /** Fixes from the satellites alone, at the receiver's time: NovAtel's BESTGNSSPOS. */
    GNSS_FIXES,
    /** Fixes at the receiver's time, which its INS may have smoothed: BESTPOS. */
    BEST_FIXES,
    /** Poses with no sigmas, usually many: INSPVA. */
    PLAIN_POSES,
    /** Poses with sigmas, usually few: INSPVAX. */
    POSES_WITH_SIGMAS
}
