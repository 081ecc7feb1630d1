package org.plumbline.geodesy.internal.crs;

import org.plumbline.geodesy.internal.frames.Geodetic;

/** Values at the nodes of a regular grid in degrees. Row 0 lies at {@code latitude}; a negative step leads south. */
record NodeGrid(
        double latitude,
        double longitude,
        double latitudeStep,
        double longitudeStep,
        int rows,
        int columns,
        Nodes nodes) {
    /** The values, NaN where there is none. */
    interface Nodes {
        double at(int row, int column);
    }

    NodeGrid {
        if (rows < 2
                || columns < 2
                || !(longitudeStep > 0
                        && Math.abs(latitudeStep) > 0
                        && Math.abs(latitude) <= 91
                        && Math.abs(longitude) <= 361)) {
            throw new IllegalArgumentException("its header does not describe a grid in latitude and longitude");
        }
    }

    /** Bilinear among the nodes that have a value; NaN outside. */
    double at(Geodetic place) {
        double east = place.longitude() - longitude;
        double x = (east - 360 * Math.floor(east / 360 + 1e-12)) / longitudeStep;
        double y = (place.latitude() - latitude) / latitudeStep;
        boolean closed = columns * longitudeStep > 360 - 1e-6;
        if (!(y > -1e-6 && y < rows - 1 + 1e-6 && (closed || x < columns - 1 + 1e-6))) {
            return Double.NaN;
        }
        int row = Math.min((int) y, rows - 2);
        int column = Math.min((int) x, columns - (closed ? 1 : 2));
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            double value = nodes.at(row + corner / 2, (column + corner % 2) % columns);
            double weight = (corner >= 2 ? y - row : 1 - (y - row)) * (corner % 2 == 1 ? x - column : 1 - (x - column));
            if (!Double.isNaN(value)) {
                sum += weight * value;
                weights += weight;
            }
        }
        return sum / weights;
    }
}
