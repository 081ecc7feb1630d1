package org.plumbline.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.store.StageRecord;

/** What a stage found. It is immutable, and equal to another that says the same of the same stage. */
public final class Summary {
    private final Stage stage;
    private final StageRecord.Findings found;

    Summary(Stage stage, StageRecord.Findings found) {
        this.stage = stage;
        this.found = found;
    }

    /** The stage that speaks. */
    public Stage stage() {
        return stage;
    }

    /** A sentence or two for the surveyor. */
    public List<String> lines() {
        return found.lines();
    }

    /** Whatever was inferred, lost or left undetermined. */
    public List<String> warnings() {
        return found.warnings();
    }

    /** False when the result must not be relied on; the warnings say why. */
    public boolean trusted() {
        return found.trusted();
    }

    /** Numbers, texts, lists and maps, as they appear under the stage's name in report.json. */
    public Map<String, Object> figures() {
        return found.figures();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Summary that && stage == that.stage && found.equals(that.found);
    }

    @Override
    public int hashCode() {
        return Objects.hash(stage, found);
    }

    @Override
    public String toString() {
        return stage.label() + ": " + found;
    }
}
