/** A GNSS receiver's binary log: u-blox UBX and RTCM 3 messages, which one file may mix with each other and with NMEA. */
@NullMarked
package org.plumbline.ingest.internal.receiver;

import org.jspecify.annotations.NullMarked;
