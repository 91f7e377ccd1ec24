#!/usr/bin/env python
"""Derives impl/referencing/generated/epsg-table.ts from PROJ's database. Run it with the Python of a current GDAL.

Each datum gets the Helmert shifts that PROJ chooses from, with their areas. For positions outside all of those, each system
also gets one shift: the registered one that agrees best with PROJ over the system's area of use.
"""
import functools
import json
import math
import re
import sqlite3
import subprocess
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

osr.DontUseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
DB = sqlite3.connect(next(p for p in (Path(d) / "proj.db" for d in osr.GetPROJSearchPaths()) if p.exists()))
UNITS = {str(c): (n, t, f) for c, n, t, f in DB.execute(
    "select code, name, type, conv_factor from unit_of_measure where auth_name = 'EPSG'")}
ARC_SECOND = math.pi / 648000
NOT_PROJECTION = re.compile(
    r"\+(datum|ellps|a|b|rf|R|f|towgs84|nadgrids|pm|units|to_meter|vunits|vto_meter|geoidgrids|no_defs|wktext|axis|type)\b(=\S+)?")


def load(authority, code):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(f"{authority}:{code}")
    srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return srs


def number(value):
    return f"{value:.15g}".replace("e+", "e")


def ellipsoid(a, rf):
    return f"+a={number(a)} " + (f"+rf={number(rf)}" if rf else f"+b={number(a)}")


def rotation(rx, ry, rz, ppm):
    rx, ry, rz = (r * ARC_SECOND for r in (rx, ry, rz))
    return (1 + ppm * 1e-6) * np.array([[1, -rz, ry], [rz, 1, -rx], [-ry, rx, 1]])


@functools.cache
def shifts_by_datum():
    """Every Helmert transformation, in the position vector convention, under each of its two datums."""
    datum = dict(DB.execute("select code, datum_code from geodetic_crs where auth_name = 'EPSG'"))
    found = {}
    for source, target, method, *v in DB.execute(
        """select source_crs_code, target_crs_code, method_name, tx, ty, tz, translation_uom_code, rx, ry, rz,
        rotation_uom_code, scale_difference, scale_difference_uom_code, px, py, pz from helmert_transformation
        where auth_name = 'EPSG' and not deprecated order by target_crs_code != 4326, accuracy"""
    ):
        factor = lambda code: UNITS[str(code)][2] if code else 0
        sign = -1 if "Coordinate Frame" in method or "(CF" in method else 1
        t = np.array(v[0:3]) * factor(v[3])
        rest = [sign * (r or 0) * factor(v[7]) / ARC_SECOND for r in v[4:7]] + [(v[8] or 0) * factor(v[9]) * 1e6]
        if v[10] is not None:
            t = t + np.array(v[10:13]) - rotation(*rest) @ np.array(v[10:13])
        shift = [round(float(x), 6) for x in (*t, *rest)]
        found.setdefault(str(datum.get(source)), []).append((str(datum.get(target)), shift))
        found.setdefault(str(datum.get(target)), []).append((str(datum.get(source)), [-x for x in shift]))
    # A datum on another prime meridian is its Greenwich twin turned, so it has the twin's shifts.
    for source, target in DB.execute("""select source_crs_code, target_crs_code from other_transformation
            where auth_name = 'EPSG' and method_name = 'Longitude rotation' and not deprecated""").fetchall():
        twins = str(datum.get(source)), str(datum.get(target))
        shared = found.get(twins[0], []) + found.get(twins[1], [])
        found.update({twin: shared for twin in twins})
    return found


def candidates(datum):
    """Direct shifts, and those that reach WGS 84 through one other datum. Small shifts compose by addition."""
    direct = shifts_by_datum().get(datum, [])
    yield from (shift for _, shift in direct)
    for middle, first in direct:
        if middle != "6326":
            for end, second in shifts_by_datum().get(middle, []):
                if end == "6326":
                    yield [round(a + b, 6) for a, b in zip(first, second)]


def geocentric(lon, lat, a, rf):
    es = (2 - 1 / rf) / rf if rf else 0
    n = a / np.sqrt(1 - es * np.sin(lat) ** 2)
    return np.array([n * np.cos(lat) * np.cos(lon), n * np.cos(lat) * np.sin(lon), n * (1 - es) * np.sin(lat)])


@functools.cache
def best_shift(geographic, area):
    srs = load("EPSG", geographic)
    a, rf = srs.GetSemiMajor(), srs.GetInvFlattening()
    west, south, east, north = area
    steps = (0.2, 0.35, 0.5, 0.65, 0.8)
    span = (east - west) % 360 or 360
    points = [((west + span * u + 180) % 360 - 180, south + (north - south) * v) for u in steps for v in steps]
    local = np.array(osr.CoordinateTransformation(load("EPSG", 4326), srs).TransformPoints(points))[:, :2]
    kept = np.isfinite(local).all(axis=1)
    if not kept.any():
        return ""
    lon, lat = local[kept].T * srs.GetAngularUnits()
    lon = lon + math.radians(prime_meridian(srs))
    true = geocentric(*np.radians(np.array(points)[kept]).T, 6378137, 298.257223563)
    up = true / np.linalg.norm(true, axis=0)

    def cost(shift):
        moved = geocentric(lon, lat, 6378137, 298.257223563) if shift is None else (
            rotation(*shift[3:]) @ geocentric(lon, lat, a, rf) + np.array(shift[:3])[:, None])
        error = moved - true
        return round(float(np.log1p(np.linalg.norm(error - up * (error * up).sum(axis=0), axis=0)).mean()), 2)

    shift = min([None, *candidates(srs.GetAuthorityCode("DATUM"))], key=cost)
    return "" if shift is None else " +towgs84=" + shift_text(shift)


def shift_text(shift: list[float]) -> str:
    return ",".join(number(round(float(term), 6) + 0) for term in (shift if any(shift[3:]) else shift[:3]))


def pipeline_shift(pipeline: str) -> list[float] | None:
    """The one Helmert shift that a PROJ pipeline amounts to, if it has no other kind of step."""
    total = np.zeros(7)
    for step in pipeline.split("+step"):
        given = dict(re.findall(r"\+(\w+)=?(\S*)", step))
        if given["proj"] in ("pipeline", "noop", "axisswap", "unitconvert", "push", "pop", "cart", "longlat", "set"):
            continue
        if given["proj"] not in ("helmert", "molobadekas", "molodensky"):
            return None
        terms = lambda *keys: np.array([float(given.get(key, 0)) for key in keys])
        moved = terms("dx", "dy", "dz") if given["proj"] == "molodensky" else terms("x", "y", "z")
        rest = [*terms("rx", "ry", "rz") * (-1 if given.get("convention") == "coordinate_frame" else 1), *terms("s")]
        pivot = terms("px", "py", "pz")
        total += np.array([*(moved + pivot - rotation(*rest) @ pivot), *rest]) * (-1 if "inv" in given else 1)
    return list(total)


def shifts_by_area(geographic: str) -> list[str]:
    """What PROJ chooses from when it has no grids, best first: the most accurate, then the smallest, and offshore last."""
    listing = subprocess.run(
        [Path(sys.executable).with_name("projinfo"), "-s", f"EPSG:{geographic}", "-t", "EPSG:4326", "--spatial-test", "intersects",
         "--grid-check", "discard_missing", "--hide-ballpark", "--single-line", "-o", "PROJ,WKT2:2019"],
        capture_output=True, text=True, check=True).stdout
    found = []
    for operation in listing.split("Operation No. ")[1:]:
        pipeline = re.search(r"^\+proj=.*", operation, re.M)
        areas = re.findall(r'AREA\["((?:[^"]|"")*)"\],BBOX\[([^\]]*)\]', operation)
        shift = pipeline and pipeline_shift(pipeline[0])
        if not shift or not areas:
            continue
        south, west, north, east = map(float, areas[-1][1].split(","))
        accuracy = re.search(r", ([\d.]+) m, ", operation.split("\n")[2])
        size = ((east - west) % 360 or 360) * (math.sin(math.radians(north)) - math.sin(math.radians(south)))
        rank = ("- offshore" in areas[-1][0], float(accuracy[1]) if accuracy else math.inf, size)
        found.append((rank, ",".join(map(number, (west, south, east, north))), shift_text(shift)))
    first_of_each_area = {}
    for _, area, shift in sorted(found, key=lambda item: item[0]):
        first_of_each_area.setdefault(area, shift)
    return [f"{area}:{shift}" for area, shift in first_of_each_area.items()]


def prime_meridian(srs):
    return float(srs.GetAttrValue("PRIMEM", 1) or 0)


def datum_text(srs, base, area):
    if srs.GetAuthorityCode("DATUM") == "6326" and not srs.GetAttrValue("EXTENSION"):
        return "+datum=WGS84"
    if "+nadgrids=@null" in srs.ExportToProj4() or "+R=" in srs.ExportToProj4():
        return ellipsoid(srs.GetSemiMajor(), 0)
    text = ellipsoid(srs.GetSemiMajor(), srs.GetInvFlattening())
    if prime_meridian(srs):
        text += f" +pm={number(prime_meridian(srs))}"
    return text + (best_shift(base, area) if base and area else "")


def axis_text(axis):
    name, direction = axis["name"].lower(), axis["direction"]
    word = next((w for w in ("longitude", "latitude", "easting", "northing", "westing", "southing", "height", "depth")
                 if w in name), name.split()[-1])
    unit = axis["unit"] if isinstance(axis["unit"], str) else axis["unit"]["name"]
    return f"{word}:{direction if direction in ('east', 'west', 'north', 'south', 'up', 'down') else 'other'}:" + (
        "degree" if unit.startswith("degree") else unit)


def projection_text(srs):
    return " ".join(NOT_PROJECTION.sub("", srs.ExportToProj4()).split())


def main():
    pool, systems, conversions = {}, [], {}
    intern = lambda text: pool.setdefault(text, len(pool))
    for authority, code, name, kind in DB.execute(
        """select auth_name, code, name, type from crs_view where auth_name = 'EPSG' or (auth_name = 'ESRI'
        and type = 'projected' and (cast(code as integer) between 53000 and 54999
        or cast(code as integer) between 102001 and 102039)) order by auth_name, cast(code as integer)"""
    ).fetchall():
        key = f"{code}" if authority == "EPSG" else f"{authority}:{code}"
        if kind == "engineering":
            continue
        if kind == "compound":
            parts = DB.execute("select horiz_crs_code, vertical_crs_code from compound_crs where auth_name = ? and code = ?",
                               (authority, code)).fetchone()
            systems.append(f"{key}|{name}|c|{parts[0]}|{parts[1]}")
            continue
        srs = load(authority, code)
        described = json.loads(srs.ExportToPROJJSON())
        axes = intern(",".join(map(axis_text, described["coordinate_system"]["axis"])))
        if kind == "vertical":
            systems.append(f"{key}|{name}|v|{axes}")
            continue
        use = srs.GetAreaOfUse()
        area = use and use.west_lon_degree > -999 and (
            use.west_lon_degree, use.south_lat_degree, use.east_lon_degree, use.north_lat_degree)
        flat = srs.Clone()
        if kind != "geocentric":
            flat.DemoteTo2D(None)
        datum = flat.GetAuthorityCode("DATUM") or ""
        base = DB.execute("""select code from geodetic_crs where auth_name = 'EPSG' and datum_code = ?
                          and type = 'geographic 2D' order by deprecated, code""", (datum,)).fetchone()
        projection = projection_text(flat)
        if kind == "projected":
            if projection and abs(srs.GetLinearUnits() - 1) > 1e-12:
                projection += f" +to_meter={number(srs.GetLinearUnits())}"
            conversion = DB.execute("""select conversion_code from projected_crs where auth_name = ? and code = ?
                                    and conversion_auth_name = 'EPSG'""", (authority, code)).fetchone()
            if projection and conversion:
                conversions.setdefault(conversion[0], intern(projection_text(flat)))
            projection = projection or described["conversion"]["method"]["name"]
        letter = {"projected": "p", "geocentric": "x"}.get(kind, "g")
        systems.append(f"{key}|{name}|{letter}|{axes}|{intern(projection)}|{intern(datum_text(flat, base and base[0], area))}|{datum}")

    datums, shifts = [], []
    for code, name in DB.execute("select code, name from geodetic_datum where auth_name = 'EPSG'").fetchall():
        base = DB.execute("""select code from geodetic_crs where auth_name = 'EPSG' and datum_code = ?
                          and type = 'geographic 2D' order by deprecated, code""", (code,)).fetchone()
        aliases = [name] + [a for a, in DB.execute(
            "select alt_name from alias_name where table_name = 'geodetic_datum' and auth_name = 'EPSG' and code = ?", (code,))]
        if base:
            keys = dict.fromkeys(re.sub(r"[^a-z0-9]|ensemble$", "", re.sub(r"^D_", "", a).lower()) for a in aliases)
            datums.append(f"{code}|{base[0]}|{'|'.join(keys)}")
            areas = shifts_by_area(base[0]) if str(code) != "6326" else []
            if areas:
                shifts.append(f"{code}|{'|'.join(areas)}")
    ellipsoids = []
    for code, a, unit, rf, b in DB.execute(
            "select code, semi_major_axis, uom_code, inv_flattening, semi_minor_axis from ellipsoid where auth_name = 'EPSG'"):
        ellipsoids.append(f"{code}|{ellipsoid(a * UNITS[str(unit)][2], rf or (a / (a - b) if a != b else 0))}")
    meridians = {}
    for crs, code in DB.execute("""select c.code, d.prime_meridian_code from geodetic_crs c join geodetic_datum d
            on d.auth_name = c.datum_auth_name and d.code = c.datum_code where c.auth_name = 'EPSG'
            and c.type = 'geographic 2D' group by 2""").fetchall():
        meridians[code] = number(prime_meridian(load("EPSG", crs)))
    tables = {
        "SYSTEMS": ("code|name|kind|axes|projection|datum text|datum code; a compound has its two codes after its kind", systems),
        "TEXTS": ("The texts that SYSTEMS and CONVERSIONS give by line number", list(pool)),
        "CONVERSIONS": ("code|projection", [f"{c}|{i}" for c, i in conversions.items()]),
        "DATUMS": ("code|its geographic system|its names", datums),
        "SHIFTS": ("datum code|its shifts to WGS 84, best first, each as west,south,east,north:terms", shifts),
        "ELLIPSOIDS": ("code|PROJ parameters", ellipsoids),
        "MERIDIANS": ("code|degrees east of Greenwich", [f"{c}|{d}" for c, d in meridians.items()]),
        "UNITS": ("code|name|metres or radians",
                  [f"{c}|{n}|{number(f)}" for c, (n, t, f) in UNITS.items()
                   # PROJ files rates under their length or angle, and "metre per second" would pass for the metre.
                   if f and t in ("length", "angle") and " per " not in n]),
    }
    version = DB.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()[0]
    text = f"// Generated by scripts/epsg-table.py from the EPSG Dataset {version}, owned by IOGP. See NOTICE.md.\n"
    for name, (about, rows) in tables.items():
        text += f"\n/** {about}. */\nexport const EPSG_{name}: string = `\n" + "\n".join(rows) + "\n`;\n"
    # One character beyond ASCII would make the engine hold all the text in two bytes a character.
    text = re.sub(r"[^\0-\x7f]", lambda match: f"\\u{ord(match[0]):04x}", text)
    (Path(__file__).parent.parent / "impl/referencing/generated/epsg-table.ts").write_text(text)


main()
