package org.plumbline.ingest.internal.rawgnss;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;

/** The options for raw GNSS. The base's marker is in Earth-centred coordinates, and null unless the user gave it. */
public record GnssRequest(
        List<Path> rover,
        List<Path> base,
        List<Path> nav,
        @Nullable Vec3 baseMarker) {
    public static final GnssRequest NONE = new GnssRequest(List.of(), List.of(), List.of(), null);

    public boolean isEmpty() {
        return equals(NONE);
    }

    /** This part of the stage's settings. Also refuses options that do not go together, and missing files. */
    public Map<String, String> settings() {
        if (!isEmpty() && (rover.isEmpty() || base.isEmpty())) {
            throw new UsageException("raw GNSS needs both --rover and --base, and "
                    + (!rover.isEmpty() ? "--base is" : !base.isEmpty() ? "--rover is" : "both are") + " missing");
        }
        Map<String, String> settings = new TreeMap<>();
        Map.of("rover", rover, "base", base, "nav", nav).forEach((option, files) -> {
            for (int i = 0; i < files.size(); i++) {
                settings.put(option + " " + (i + 1), Disk.stamp(files.get(i)));
            }
        });
        if (baseMarker != null) {
            settings.put("base-position", Baselines.text(baseMarker));
        }
        return settings;
    }
}
