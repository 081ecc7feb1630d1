package org.plumbline.report.internal.page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.report.internal.measure.ViewCloud;

class ViewDataTest {
    @Test
    void aCloudIsCutToTheRoomAndANameCannotEndTheScript() {
        ViewData data = new ViewData();
        double[] xyz = new Random(1).doubles(30_000, -50_000, 50_000).toArray();
        data.addCloud(new ViewCloud(xyz, new int[10_000], 1), "#ffffff");
        data.addMark("</script><!--", "target", Vec3.ZERO);
        String json = data.json(40_000);
        assertEquals(40_000, json.length(), 500);
        assertFalse(json.contains("<"));
        assertTrue(json.contains("\\u003c/script>"));
    }

    /** Either would change where the browser takes the script to end. */
    @Test
    void theScriptHoldsNoMarkup() {
        assertFalse(ViewScript.TEXT.contains("</script") || ViewScript.TEXT.contains("<!--"));
    }
}
