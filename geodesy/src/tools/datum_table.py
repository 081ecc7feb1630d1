"""Packs EPSG's datums, and the transformations between them, into geodesy's datums.tsv.gz. Needs pyproj.

    python3 geodesy/src/tools/datum_table.py

The definitions are those of the EPSG Geodetic Parameter Dataset, (c) IOGP, read from PROJ's database.
A row is a kind and its fields, apart by tabs. A DATUM is the code of its geographic CRS with longitudes from Greenwich.

    datum      DATUM, name, the ellipsoid's radius and flattening
    crs        the code of a geographic or geocentric CRS, DATUM
    compound   its code, HORIZONTAL+VERTICAL
    helmert    DATUM, DATUM, area, name, accuracy in metres, parameters; the best first
    grid       a shift grid's file name in lower case and without its ending, DATUM, DATUM

The parameters are three shifts in metres, three position-vector turns in arc seconds and a scale in parts per million.
Where they change with time, their yearly rates and their epoch follow.
"""
import gzip
import re
import sqlite3
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from pyproj import datadir

TABLE = Path(__file__).parents[1] / "main/resources/org/plumbline/geodesy/internal/crs/datums.tsv.gz"
GREENWICH = 8901
Row = tuple[object, ...]

DB = sqlite3.connect(f"file:{datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
DB.row_factory = sqlite3.Row
UNITS = dict(DB.execute("select code, conv_factor from unit_of_measure where auth_name = 'EPSG'").fetchall())
ARC_SECOND, PER_MILLION, PER_YEAR = UNITS[9104], UNITS[9202], UNITS[1042]


def systems() -> list[sqlite3.Row]:
    """A datum's own CRS comes before its others."""
    return DB.execute("""
        select c.code, c.name, c.datum_code, d.prime_meridian_code meridian, e.* from geodetic_crs c
        join geodetic_datum d on (d.auth_name, d.code) = (c.datum_auth_name, c.datum_code)
        join ellipsoid e on (e.auth_name, e.code) = (d.ellipsoid_auth_name, d.ellipsoid_code)
        where c.auth_name = 'EPSG'
        order by d.prime_meridian_code != 8901, c.deprecated, c.type != 'geographic 2D', c.code != c.datum_code - 2000, c.code""").fetchall()


def parameters(row: sqlite3.Row, rate: str) -> list[float]:
    def read(names: str, kind: str, unit: float) -> np.ndarray:
        worth = UNITS.get(row[f"{rate}{kind}_uom_code"], 0) / unit / (PER_YEAR if rate else 1)
        return np.array([row[rate + name] or 0 for name in names.split()]) * worth

    shift, scale = read("tx ty tz", "translation", 1), read("scale_difference", "scale_difference", PER_MILLION)
    turn = read("rx ry rz", "rotation", ARC_SECOND) * (-1 if re.search("Coordinate Frame|CF", row["method_name"]) else 1)
    if row["px"] is not None:
        pivot = read("px py pz", "pivot", 1)
        shift += pivot - (1 + 1e-6 * scale) * (pivot + np.cross(np.radians(turn / 3600), pivot))
    return [*shift, *turn, *scale]


def helmerts(datums: dict[int, int]) -> Iterator[Row]:
    """PROJ's own are the shifts of zero between an ensemble and its members. Of equals, EPSG's newest comes first."""
    for row in DB.execute("""
            select h.*, e.west_lon, e.south_lat, e.east_lon, e.north_lat from helmert_transformation h
            join usage u on (u.object_table_name, u.object_auth_name, u.object_code) = ('helmert_transformation', h.auth_name, h.code)
            join extent e on (e.auth_name, e.code) = (u.extent_auth_name, u.extent_code)
            where h.auth_name in ('EPSG', 'PROJ') and h.source_crs_auth_name = 'EPSG' and h.target_crs_auth_name = 'EPSG'
            and not h.deprecated and h.accuracy is not null and h.method_name not like 'Time-specific%'
            and not exists (select 1 from supersession s where (s.superseded_auth_name, s.superseded_code) = (h.auth_name, h.code)
                and s.replacement_table_name = 'helmert_transformation' and s.same_source_target_crs)
            order by e.name like '%- offshore%', h.accuracy, h.code desc"""):
        values = parameters(row, "") + ([] if row["rate_tx"] is None else [*parameters(row, "rate_"), row["epoch"]])
        area = " ".join(f"{row[edge]:g}" for edge in ("west_lon", "south_lat", "east_lon", "north_lat"))
        yield ("helmert", datums[row["source_crs_code"]], datums[row["target_crs_code"]], area, row["name"], f"{row['accuracy']:g}",
               " ".join(f"{value + 0:.12g}" for value in values))


def grids(datums: dict[int, int]) -> Iterator[Row]:
    for row in DB.execute("""
            select * from grid_transformation g left join grid_alternatives a on a.original_grid_name = g.grid_name
            where g.auth_name = 'EPSG' and not g.deprecated and g.method_name in ('NTv1', 'NTv2', 'NADCON') order by g.code"""):
        ends = [datums[row["source_crs_code"]], datums[row["target_crs_code"]]]
        for name, inverse in [(row["grid_name"], 0), (row["proj_grid_name"], row["inverse_direction"]),
                              (row["old_proj_grid_name"], row["inverse_direction"])]:
            if name and name.lower().endswith((".gsb", ".tif")):
                yield "grid", name.lower()[:-4], *(ends[::-1] if inverse else ends)


def rows() -> Iterator[Row]:
    by_datum: dict[int, int] = {}
    by_name: dict[str, int] = {}
    datums: dict[int, int] = {}
    for row in systems():
        code, name = row[0], row[1]
        twin = None if row["meridian"] == GREENWICH else by_name.get(re.sub(r" \([^(]*\)$", "", name))
        datums[code] = by_datum.setdefault(row["datum_code"], twin or code)
        if datums[code] == code:
            by_name.setdefault(name, code)
            minor, major, inverse = row["semi_minor_axis"], row["semi_major_axis"], row["inv_flattening"]
            yield "datum", code, name, f"{major * UNITS[row['uom_code']]:.12g}", f"{1 / inverse if inverse else 1 - minor / major:.15g}"
        yield "crs", code, datums[code]
    for row in DB.execute("select * from compound_crs where auth_name = 'EPSG' order by code"):
        yield "compound", row["code"], f"{row['horiz_crs_code']}+{row['vertical_crs_code']}"
    yield from helmerts(datums)
    yield from grids(datums)


if __name__ == "__main__":
    text = "".join("\t".join(map(str, row)) + "\n" for row in dict.fromkeys(rows()))
    TABLE.write_bytes(gzip.compress(text.encode(), mtime=0))
