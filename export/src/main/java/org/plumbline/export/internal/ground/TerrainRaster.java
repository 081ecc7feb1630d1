package org.plumbline.export.internal.ground;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.terrain.TerrainBlock;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.GeoKeys;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Resamples the terrain model from the trajectory's frame onto a grid of the cloud's CRS, and writes it as a GeoTIFF. */
public final class TerrainRaster {
    public static final String NAME = "terrain.tif";

    private static final int TILE = TiffWriter.TILE;

    /** Pixels grow until there are no more tiles than these with data, and in all: a TIFF ends at 4 GB. */
    private static final int MOST_FILLED = 60_000;

    private static final int MOST_TILES = 4_000_000;

    private final Terrain terrain;
    private final @Nullable GeoKeys keys;
    private final double unit;
    private final UnaryOperator<Vec3> project;
    private final UnaryOperator<Vec3> unproject;

    private record Tile(int east, int north) {}

    /** With no CRS the grid is in the trajectory's frame. */
    public TerrainRaster(Terrain terrain, @Nullable Crs crs, @Nullable LocalFrame frame) {
        this.terrain = terrain;
        keys = crs == null ? null : GeoKeys.of(crs);
        unit = crs == null ? 1 : crs.unit();
        project = crs == null || frame == null
                ? UnaryOperator.identity()
                : local -> crs.fromGeodetic(frame.geodetic(local));
        unproject = crs == null || frame == null ? UnaryOperator.identity() : grid -> frame.local(crs.toGeodetic(grid));
    }

    /** Writes the blocks with these keys, of which there is at least one. Returns the pixel's side, in the CRS's unit. */
    public double write(Path file, List<Long> blocks, Workers workers) {
        List<List<Vec3>> outlines = blocks.stream().map(this::outline).toList();
        for (double pixel = Math.pow(2, Math.rint(Math.log(TerrainBlock.CELL / unit) / Math.log(2))); ; pixel *= 2) {
            Map<Tile, Double> tiles = tiles(outlines, pixel * TILE);
            IntSummaryStatistics east =
                    tiles.keySet().stream().mapToInt(Tile::east).summaryStatistics();
            IntSummaryStatistics north =
                    tiles.keySet().stream().mapToInt(Tile::north).summaryStatistics();
            int across = east.getMax() - east.getMin() + 1;
            int down = north.getMax() - north.getMin() + 1;
            if (tiles.size() <= MOST_FILLED && (long) across * down <= MOST_TILES) {
                double side = pixel * TILE;
                List<Map.Entry<Tile, Double>> list = List.copyOf(tiles.entrySet());
                Iterator<Tile> next = tiles.keySet().iterator();
                try (TiffWriter out = new TiffWriter(file, across, down)) {
                    workers.stream(
                            list.size(),
                            i -> TiffWriter.pack(pixels(
                                    list.get(i).getKey(), side, list.get(i).getValue())),
                            packed -> {
                                Tile tile = next.next();
                                out.put(tile.east - east.getMin(), north.getMax() - tile.north, packed);
                            });
                    out.finish(east.getMin() * side, (north.getMax() + 1) * side, pixel, keys);
                }
                return pixel;
            }
        }
    }

    /** A block's corners in the CRS, at a height of its ground. */
    private List<Vec3> outline(long block) {
        double west = TerrainBuilder.east(block) * TerrainBlock.SIDE;
        double south = TerrainBuilder.north(block) * TerrainBlock.SIDE;
        int cells = TerrainBlock.CELLS;
        double height = IntStream.range(0, cells * cells)
                .mapToDouble(k -> terrain.height(
                        west + Math.floorMod(k, cells) * TerrainBlock.CELL,
                        south + Math.floorDiv(k, cells) * TerrainBlock.CELL))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        return IntStream.range(0, 4)
                .mapToObj(k -> project.apply(
                        new Vec3(west + (k & 1) * TerrainBlock.SIDE, south + (k >> 1) * TerrainBlock.SIDE, height)))
                .toList();
    }

    /** The tiles that the outlines reach into, each with a rough height. */
    private static Map<Tile, Double> tiles(List<List<Vec3>> outlines, double side) {
        Map<Tile, Double> tiles = new LinkedHashMap<>();
        for (List<Vec3> outline : outlines) {
            DoubleSummaryStatistics x =
                    outline.stream().mapToDouble(corner -> corner.x() / side).summaryStatistics();
            DoubleSummaryStatistics y =
                    outline.stream().mapToDouble(corner -> corner.y() / side).summaryStatistics();
            for (int east = (int) Math.floor(x.getMin()); east < x.getMax(); east++) {
                for (int north = (int) Math.floor(y.getMin()); north < y.getMax(); north++) {
                    tiles.putIfAbsent(new Tile(east, north), outline.get(0).z());
                }
            }
        }
        return tiles;
    }

    /** Over one tile the projection is affine, to a fraction of a millimetre. Each pixel's plumb line is met with the model. */
    private float[] pixels(Tile tile, double side, double roughHeight) {
        Vec3 middle = new Vec3((tile.east + 0.5) * side, (tile.north + 0.5) * side, roughHeight);
        Vec3 centre = unproject.apply(middle);
        Vec3 east = unproject.apply(middle.plus(new Vec3(side / TILE, 0, 0))).minus(centre);
        Vec3 north = unproject.apply(middle.plus(new Vec3(0, side / TILE, 0))).minus(centre);
        Vec3 up = unproject.apply(middle.plus(new Vec3(0, 0, 1))).minus(centre);
        float[] pixels = new float[TILE * TILE];
        for (int row = 0; row < TILE; row++) {
            for (int column = 0; column < TILE; column++) {
                Vec3 foot =
                        centre.plus(east.times(column + 0.5 - TILE / 2.0)).plus(north.times(TILE / 2.0 - row - 0.5));
                double rise = (terrain.height(foot.x(), foot.y()) - foot.z()) / up.z();
                if (Double.isFinite(rise)) {
                    rise = (terrain.height(foot.x() + rise * up.x(), foot.y() + rise * up.y()) - foot.z()) / up.z();
                }
                pixels[row * TILE + column] = Double.isFinite(rise) ? (float) (roughHeight + rise) : TiffWriter.NO_DATA;
            }
        }
        return pixels;
    }
}
