package org.plumbline.report;

import java.nio.file.Path;
import org.plumbline.core.UsageException;
import org.plumbline.report.internal.ReportSettings;

/** What the report judges the survey against. */
public final class ReportOptions {
    private final ReportSettings request;

    private ReportOptions(ReportSettings request) {
        this.request = request;
    }

    /** No checkpoints. */
    public static ReportOptions defaults() {
        return new ReportOptions(new ReportSettings(null, null, null, null, null, 0));
    }

    /** A copy with a CSV of surveyed ground points. They judge the cloud's heights, and never enter the solution. */
    public ReportOptions withCheckpoints(Path file) {
        return new ReportOptions(new ReportSettings(
                file, request.crs(), request.geoid(), request.gnssCrs(), request.grid(), request.surveyRmse()));
    }

    /** A copy with the checkpoints' CRS, as {@code EPSG:n} or {@code EPSG:n+m}. The default is the cloud's. */
    public ReportOptions withCrs(String code) {
        return new ReportOptions(new ReportSettings(
                request.checkpoints(), code, request.geoid(), request.gnssCrs(), request.grid(), request.surveyRmse()));
    }

    /** A copy with the geoid grid (GTX or GeoTIFF) under the checkpoints' heights. With no CRS given, the default is the cloud's. */
    public ReportOptions withGeoid(Path file) {
        return new ReportOptions(new ReportSettings(
                request.checkpoints(), request.crs(), file, request.gnssCrs(), request.grid(), request.surveyRmse()));
    }

    /** A copy with the datum of the GNSS and INS positions, as {@code EPSG:n}. The default is the cloud's, else ingest's. */
    public ReportOptions withGnssCrs(String code) {
        return new ReportOptions(new ReportSettings(
                request.checkpoints(), request.crs(), request.geoid(), code, request.grid(), request.surveyRmse()));
    }

    /** A copy with the NTv2 or GeoTIFF shift grid to the checkpoints' datum. The default is the cloud's. */
    public ReportOptions withGrid(Path file) {
        return new ReportOptions(new ReportSettings(
                request.checkpoints(), request.crs(), request.geoid(), request.gnssCrs(), file, request.surveyRmse()));
    }

    /** A copy with the checkpoints' own vertical RMSE in metres, which the ASPRS accuracy includes. The default is zero. */
    public ReportOptions withCheckpointRmse(double metres) {
        if (!(metres >= 0 && metres <= 1)) {
            throw new UsageException("--checkpoint-rmse " + metres + ": must be from 0 to 1, in metres");
        }
        return new ReportOptions(new ReportSettings(
                request.checkpoints(), request.crs(), request.geoid(), request.gnssCrs(), request.grid(), metres));
    }

    ReportSettings request() {
        return request;
    }
}
