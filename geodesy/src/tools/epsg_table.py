"""Packs the EPSG definitions that Plumbline needs into geodesy's epsg.tsv.gz. Needs pyproj.

    python3 geodesy/src/tools/epsg_table.py

The definitions are those of the EPSG Geodetic Parameter Dataset, (c) IOGP, as PROJ carries and words them.
A row is a key and its fields, apart by tabs. An area is west, south, east and north in degrees.

    version         the data set's version
    crs:CODE        area, WKT 1 of a projected or vertical CRS
    compound:CODE   HORIZONTAL+VERTICAL
    datum:NAME      the code of a geographic CRS on the datum of that name, lower case letters and digits only
    shift:CODE      area, name, accuracy in metres, seven position-vector parameters to WGS 84; the best first
"""
import gzip
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from pyproj import CRS, Transformer, database
from pyproj.aoi import AreaOfUse
from pyproj.exceptions import CRSError
from pyproj.transformer import TransformerGroup

TABLE = Path(__file__).parents[1] / "main/resources/org/plumbline/geodesy/internal/crs/epsg.tsv.gz"
Row = tuple[str, ...]


def area(use: AreaOfUse | None) -> str:
    return " ".join(f"{edge:g}" for edge in (use.bounds if use else (-180, -90, 180, 90)))


def systems(kind: str) -> list[tuple[str, CRS]]:
    return [(code, CRS.from_epsg(code)) for code in sorted(database.get_codes("EPSG", kind, True), key=int)]


def wkt1(crs: CRS) -> str | None:
    for dialect in ("WKT1_GDAL", "WKT1_ESRI"):
        try:
            if text := crs.to_wkt(dialect):
                if [axis.direction for axis in crs.axis_info] == ["south", "west"]:  # PROJ leaves these axes out
                    head, _, code = text.rpartition("AUTHORITY")
                    return f'{head}AXIS["Southing",SOUTH],AXIS["Westing",WEST],AUTHORITY{code}'
                return text
        except CRSError:
            continue
    return None


def helmert(operation: Transformer) -> list[float] | None:
    """None unless the operation is a chain of static Helmert transformations, which add up, or a shift of zero."""
    if operation.accuracy < 0 or re.search("grid|molodensky|geogoffset|t_epoch|horner", operation.definition):
        return None
    total = np.zeros(7)
    for step in re.findall(r"(?:inv )?proj=(?:helmert|molobadekas).*?(?= step |$)", operation.definition):
        values = dict(re.findall(r"(\w+)=(\S+)", step))
        shift, turn, pivot = (np.array([float(values.get(kind + axis, 0)) for axis in "xyz"]) for kind in ("", "r", "p"))
        turn *= -1 if values.get("convention") == "coordinate_frame" else 1
        scale = float(values.get("s", 0))
        shift += pivot - (1 + 1e-6 * scale) * (pivot + np.cross(np.radians(turn / 3600), pivot))
        total += np.r_[shift, turn, scale] * (-1 if step.startswith("inv") else 1)
    return list(total)


def datum_rows(code: int) -> Iterator[Row]:
    crs = CRS.from_epsg(code)
    for dialect in ("WKT1_GDAL", "WKT1_ESRI"):
        try:
            name = re.findall(r'DATUM\["(?:D_)?([^"]+)', crs.to_wkt(dialect))[0]
        except (CRSError, TypeError):
            continue
        yield "datum:" + re.sub("[^a-z0-9]", "", name.lower()), str(code)
    try:
        operations = TransformerGroup(crs, 4326).transformers
    except IndexError:
        return
    # The box round an offshore area takes in land too, so such a shift serves only where no other does.
    for operation in sorted(operations, key=lambda one: ("- offshore" in str(one.area_of_use), one.accuracy)):
        if (parameters := helmert(operation)) is not None:
            name = " + ".join(part for part in operation.description.split(" + ") if "axis order" not in part)
            yield (f"shift:{code}", area(operation.area_of_use), name, f"{operation.accuracy:g}",
                   " ".join(f"{value:.12g}" for value in parameters))


def rows() -> Iterator[Row]:
    yield "version", database.get_database_metadata("EPSG.VERSION")
    projected = systems("PROJECTED_CRS")
    projected.sort(key=lambda pair: not pair[1].name.startswith("WGS 84 / UTM"))  # the default is found soonest
    for code, crs in projected + systems("VERTICAL_CRS"):
        if text := wkt1(crs):
            yield f"crs:{code}", area(crs.area_of_use), text
    for code, crs in systems("COMPOUND_CRS"):
        if crs.sub_crs_list[0].is_projected:
            yield f"compound:{code}", "+".join(str(part.to_json_dict()["id"]["code"]) for part in crs.sub_crs_list)
    for code in sorted({crs.to_json_dict()["base_crs"]["id"]["code"] for _, crs in projected}):
        yield from datum_rows(code)


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # about grids that are not installed
    text = "".join("\t".join(row) + "\n" for row in dict.fromkeys(rows()))
    TABLE.write_bytes(gzip.compress(text.encode(), mtime=0))
