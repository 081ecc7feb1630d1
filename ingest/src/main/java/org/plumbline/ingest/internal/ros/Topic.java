package org.plumbline.ingest.internal.ros;

import java.util.Set;
import java.util.TreeSet;

/** A connection or channel of a log, and what has been heard on it. */
final class Topic {
    final String name;
    final MessageType type;
    final Encoding encoding;
    final Set<String> cloudFrames = new TreeSet<>();
    String frame = "";
    String firstFault = "";
    long messages;
    long faults;

    Topic(String name, MessageType type, Encoding encoding) {
        this.name = name;
        this.type = type;
        this.encoding = encoding;
    }
}
