#!/usr/bin/env python3
"""Writes src/Model/Geography/Systems/EpsgTable.g.cs from PROJ's copy of the EPSG dataset.

Usage: scripts/epsg-table.py [proj.db]
"""
import collections
import itertools
import math
import pathlib
import sqlite3
import sys

db = sqlite3.connect(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/proj/proj.db")
METHODS = {9807: "tmerc", 9801: "lcc", 9802: "lcc", 9822: "aea", 1024: "webmerc", 9809: "sterea", 9815: "omerc",
           9812: "omerc_no_uoff", 9820: "laea"}
NAMES = {8801: "lat_0", 8821: "lat_0", 8802: "lon_0", 8822: "lon_0", 8823: "lat_1", 8824: "lat_2", 8805: "k",
         8806: "x_0", 8826: "x_0", 8807: "y_0", 8827: "y_0", 8811: "lat_0", 8812: "lon_0", 8813: "alpha",
         8814: "gamma", 8815: "k", 8816: "x_0", 8817: "y_0"}
SEXAGESIMAL = 9110
# The geographic systems whose shifts Datum.cs has.
DATUMS = {
    4617: "NAD83_CSRS", 4277: "OSGB36", 4289: "Amersfoort", 4149: "CH1903", 4150: "CH1903", 4313: "BD72",
    4312: "MGI"}
FEET = {9002: "ft", 9003: "ftUS"}
ZONE_WIDTHS_DEG = (24, 18, 12, 6, 4, 3, 2, 1.5, 1, 0.5)
factors = dict(db.execute("select code, conv_factor from unit_of_measure where auth_name = 'EPSG'"))


def degrees(value, unit):
    if unit != SEXAGESIMAL:
        return math.degrees(value * factors[unit])
    whole, rest = f"{abs(value):.10f}".split(".")
    return math.copysign(int(whole) + int(rest[:2]) / 60 + float(f"{rest[2:4]}.{rest[4:]}") / 3600, value)


def axes(system):
    query = "select orientation, uom_code from axis where coordinate_system_auth_name = 'EPSG' " \
            "and coordinate_system_code = ? and orientation <> 'up'"
    return dict(db.execute(query, (system,)))


def text(values):
    figures = (f"+{name}={value:.15g}" for name, value in sorted(values.items()) if name != "proj" and value != 0)
    return " ".join([f"+proj={values['proj']}", *figures])


def entries(members):
    """Of (code, zone, variants), with each run of codes as a range. Zone 0 is none."""
    def run(numbered):
        index, (code, zone, variants) = numbered
        return code - index, zone and code - zone, bool(zone), variants

    for _, group in itertools.groupby(enumerate(sorted(members)), run):
        (first, zone, variants), *rest = [member for _, member in group]
        codes = f"{first}-{rest[-1][0]}" if rest else str(first)
        yield "/".join([codes, str(zone), *variants] if zone else [codes, *variants])


def most_zones(origins):
    """The (longitude, easting) of three zones or more that step evenly eastwards with few gaps, and the two steps."""
    best, best_score = ([], 0, 0), 2
    for width, step, (west, easting) in itertools.product(ZONE_WIDTHS_DEG, (0, 1e6), origins):
        zones = []
        for lon, x in origins:
            zone = (lon - west) / width
            if zone >= 0 and zone.is_integer() and x == easting + step * zone:
                zones.append((lon, x))
                score = len(zones) - (zone + 1 - len(zones)) / 2
                if score > best_score:
                    best, best_score = (list(zones), width, step), score
    return best


def families(shared, by_origin):
    """The lines for the systems that differ only in their central meridian and false easting."""
    while by_origin:
        origins = sorted(by_origin)
        zones, width, step = most_zones(origins)
        west, easting = (zones or origins)[0]
        members = [(code, round((lon - west) / width) + 1 if zones else 0, variants)
                   for lon, x in zones or origins[:1] for code, variants in by_origin.pop((lon, x))]
        definition = text({**dict(shared), "lon_0": west, "x_0": easting})
        steps = f" | {width} | {step:.0f}" if zones else ""
        yield min(members), f"{' '.join(entries(members))} | {definition}{steps}"


# Datums on GRS 80 or WGS 84, less those that are known to lie more than 5 m from WGS 84, and the shifted ones.
known = dict(db.execute(f"""
    select g.code, g.coordinate_system_code from geodetic_crs g
    join geodetic_datum d on d.auth_name = g.datum_auth_name and d.code = g.datum_code
    where g.auth_name = 'EPSG' and g.type like 'geographic%'
      and (d.ellipsoid_code in (7019, 7030, 1024) or g.code in {tuple(DATUMS)}) and d.prime_meridian_code = 8901
      and d.code not in (6121, 6141, 6318, 6319, 6750, 6756, 1112)"""))
# Each code's figures, and the words for its unit and datum.
systems = {code: ({"proj": "longlat"}, [DATUMS.get(code)]) for code, system in known.items()
           if set(axes(system).values()) <= {9102, 9122}}

query = "select code, geodetic_crs_code, coordinate_system_code, conversion_code from projected_crs " \
        "where auth_name = 'EPSG'"
for code, base, system, conversion in db.execute(query).fetchall():
    row = db.execute("select * from conversion where auth_name = 'EPSG' and code = ?", (conversion,)).fetchone()
    units = axes(system)
    if base not in known or row is None or row[5] not in METHODS or set(units) != {"east", "north"}:
        continue
    values = {}
    for _, parameter, _, value, _, unit in (row[i:i + 6] for i in range(7, 49, 6)):
        if parameter is not None:
            name = NAMES[parameter]
            values[name] = degrees(value, unit) if name[0] in "lag" else value * factors[unit]
    if abs(values.pop("gamma", 0) - values.get("alpha", 0)) > 1e-7:
        continue
    if row[5] == 9801:
        values["lat_1"] = values["lat_2"] = values["lat_0"]
    # Definition.Normalised keeps no more than millimetres, so a zone has one false origin in metres and in feet.
    values = {name: float(f"{value:.13g}") for name, value in sorted(values.items()) if value != 0}
    values |= {name: round(value * 1000) / 1000 for name, value in values.items() if name[0] in "xy"}
    if factors[units["east"]] != 1 and units["east"] not in FEET:
        values["to_meter"] = factors[units["east"]]
    systems[code] = {"proj": METHODS[row[5]], **values}, [FEET.get(units["east"]), DATUMS.get(base)]

units = {code: factors[unit] for code, unit in db.execute("""
    select v.code, a.uom_code from vertical_crs v join axis a on a.coordinate_system_code = v.coordinate_system_code
    where v.auth_name = 'EPSG' and a.coordinate_system_auth_name = 'EPSG'""")}
query = "select code, horiz_crs_code, vertical_crs_code from compound_crs where auth_name = 'EPSG'"
for code, flat, heights in db.execute(query).fetchall():
    if flat in systems:
        systems[code] = systems[flat]
        units[code] = units.get(heights, 1)

by_unit = collections.defaultdict(list)
for code, metres in sorted(units.items()):
    by_unit[metres].append((code, 0, ()))
unit_lines = "\n".join(f"{' '.join(entries(group))} | {metres:.15g}" for metres, group in by_unit.items())
alike = collections.defaultdict(lambda: collections.defaultdict(list))
for code, (values, variants) in systems.items():
    shared = tuple(item for item in values.items() if item[0] not in ("lon_0", "x_0"))
    alike[shared][values.get("lon_0", 0), values.get("x_0", 0)].append((code, tuple(filter(None, variants))))
lines = "\n".join(line for _, line in sorted(family for group in alike.items() for family in families(*group)))
version = db.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()[0]
target = pathlib.Path(__file__).parent.parent / "src/Model/Geography/Systems/EpsgTable.g.cs"
target.write_text(f'''// <auto-generated>Written by scripts/epsg-table.py from IOGP's EPSG dataset, {version}.</auto-generated>
namespace RiskPipeline.Model.Geography.Systems;

internal static class EpsgTable
{{
    /// <summary>
    /// A line is a family: its codes, and its definition. Zones go on with the degrees and the metres of false easting
    /// that each adds to the first. After a code or a range come its first zone, unit and datum, where it has them.
    /// </summary>
    public const string Families = """
{lines}
""";

    /// <summary>The same for the systems that have heights, with the metres in their unit of height.</summary>
    public const string HeightUnits = """
{unit_lines}
""";
}}
''')
