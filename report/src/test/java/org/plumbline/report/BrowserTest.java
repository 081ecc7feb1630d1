package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Truth;

/**
 * Opens the page in Chromium. The page's policy forbids every request, and the browser reports each refusal on its
 * console, so a silent console also means that nothing was asked for.
 */
class BrowserTest {
    /** The browser's remark on its own way of showing WebGL without a graphics card. */
    private static final String SOFTWARE_WEBGL = "GPU stall due to ReadPixels";

    @TempDir
    Path folder;

    private Path browser;

    private record Visit(List<String> console, BufferedImage picture) {}

    @BeforeEach
    void findBrowser() {
        Optional<Path> found = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(each -> Path.of(each, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(
                found.isPresent() || System.getenv("PLUMBLINE_REQUIRE_BROWSER") != null, "chromium is not on the PATH");
        browser = found.orElseThrow(
                () -> new AssertionError("PLUMBLINE_REQUIRE_BROWSER is set, and chromium is not on the PATH"));
    }

    @Test
    void drawsWithNoConsoleErrorAndNoRequest() throws IOException, InterruptedException {
        Recording recording = Surveys.walk();
        Workspace workspace = Surveys.adjusted(recording, folder.resolve("result"));
        Surveys.report(
                workspace,
                Surveys.checkpoints(
                        folder.resolve("points.csv"),
                        Surveys.checkpoint(recording.truth(), Surveys.ODD_NAME, 5, 0.01)));
        Path page = workspace.folder().resolve("report.html");
        Visit visit = visit(page, 5000);
        assertEquals(List.of(), visit.console);
        assertTrue(pixels(visit.picture, 0xfff5e2) > 10_000, "the verdict's banner, from the style sheet");
        assertTrue(pixels(visit.picture, 0xe6e6e6) > 10_000, "the plan's ground, from a PNG");
        assertTrue(pixels(visit.picture, 0x1a9a6c) > 2_000, "the GNSS status, from SVG");

        assertTrue(pixels(visit.picture, 0x10151c) > 100_000, "the 3D view's background, from WebGL");

        // The second visit works the view. Its picture shows that the check for requests is able to fail.
        String user;
        try (InputStream in = BrowserTest.class.getResourceAsStream("user.js")) {
            user = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Path worked = Files.writeString(
                folder.resolve("worked.html"),
                Files.readString(page)
                        .replace("script-src ", "script-src 'nonce-user' ")
                        .replace(
                                "</body>",
                                "<img src=\"beside.png\"><script nonce=\"user\">" + user + "</script></body>"));
        List<String> console = visit(worked, 300).console;
        assertTrue(console.toString().contains("beside.png"));
        assertTheViewWorks(console, recording.truth());
    }

    private static void assertTheViewWorks(List<String> console, Truth truth) {
        double drawn = numbers(console, "drawn")[0];
        assertTrue(drawn > 5000, console.toString());
        assertTrue(numbers(console, "recoloured")[0] > drawn / 4, console.toString());
        assertTrue(numbers(console, "turned")[0] > drawn / 2, console.toString());
        assertTrue(numbers(console, "zoomed")[0] > drawn / 2, console.toString());
        double sliced = numbers(console, "sliced")[0];
        assertTrue(sliced > 20 && sliced < drawn / 2, console.toString());
        assertTrue(console.toString().contains("named: " + Surveys.ODD_NAME), console.toString());

        assertTrue(Arrays.stream(numbers(console, "missed")).allMatch(pixels -> pixels < 9), console.toString());
        double[] reading = numbers(console, "measured");
        Vec3 a = Vec3.at(reading, 3);
        Vec3 b = Vec3.at(reading, 6);
        assertEquals(0, truth.surfaceDistance(a), 0.08);
        assertEquals(0, truth.surfaceDistance(b), 0.08);
        assertTrue(a.distance(b) > 5);
        assertEquals(a.distance(b), reading[0], 0.002);
        assertEquals(b.z() - a.z(), reading[2], 0.002);
    }

    /** Of the line that user.js logged under a name. */
    private static double[] numbers(List<String> console, String name) {
        Matcher line = Pattern.compile("\"" + name + ": ([^\"]*)\"").matcher(console.toString());
        assertTrue(line.find(), console.toString());
        return Pattern.compile("-?[0-9]+(\\.[0-9]+)?")
                .matcher(line.group(1))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    private static long pixels(BufferedImage picture, int rgb) {
        return Arrays.stream(picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
                .filter(pixel -> (pixel & 0xffffff) == rgb)
                .count();
    }

    private Visit visit(Path page, int height) throws IOException, InterruptedException {
        Path run = Files.createTempDirectory(folder, "visit");
        List<String> command = new ArrayList<>(List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--enable-unsafe-swiftshader",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--window-size=1000," + height,
                "--user-data-dir=" + run.resolve("profile"),
                "--screenshot=" + run.resolve("page.png"),
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(run.resolve("log").toFile())
                .start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the browser hung");
        } finally {
            process.destroyForcibly();
        }
        List<String> log = Files.readAllLines(run.resolve("log"));
        assertEquals(0, process.exitValue(), log.toString());
        return new Visit(
                log.stream()
                        .filter(line -> line.contains("CONSOLE") && !line.contains(SOFTWARE_WEBGL))
                        .toList(),
                ImageIO.read(run.resolve("page.png").toFile()));
    }
}
