package org.plumbline.ingest.internal.assemble;

import org.plumbline.ingest.internal.clean.Series;

/**
 * One scanner's scans, once they are in their table.
 *
 * @param name what a rig calls it
 * @param stream what the log calls it where it states its mounting
 * @param series the scans' times, in order
 * @param lines one more than the highest line of any point; zero when the lines are not known
 */
record Scanned(String name, String stream, Series series, ScanOutput table, int lines) {}
