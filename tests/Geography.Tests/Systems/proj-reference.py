#!/usr/bin/env python3
"""Writes proj-reference.json: PROJ's definitions of some systems, and seeded points in each, datum shift and all."""
import json
import pathlib
import random
import subprocess

# Each code, and the south, north, west and east of its points.
SYSTEMS = {
    25833: (58, 71, 4, 31), 5972: (58, 65, 5, 12), 32718: (-40, -1, -78, -72), 5110: (58, 66, 10, 11),
    3006: (55, 69, 11, 24), 3067: (60, 70, 19, 31), 2948: (45, 49, -69, -66), 2193: (-47, -34, 166, 179),
    2260: (41, 45, -75, -73), 2222: (31, 37, -112, -109), 2264: (34, 37, -84, -75), 2154: (42, 51, -5, 9),
    3112: (-43, -10, 113, 154), 3448: (17, 19, -79, -76), 3979: (42, 80, -140, -53), 5070: (25, 49, -124, -67),
    3005: (48, 60, -139, -114), 3577: (-43, -10, 113, 154), 3857: (-70, 80, -179, 179),
    27700: (50.5, 58, -5, 1), 28992: (51, 53.3, 3.6, 7), 2056: (46, 47.7, 6.2, 10.3), 31370: (49.7, 51.3, 2.8, 6.2),
    31287: (47.9, 48.9, 13, 17), 31255: (47.9, 48.7, 12, 14.7), 3035: (36, 70, -9, 31), 3078: (42, 47, -90, -83),
    26931: (55, 60, -140, -131), 21781: (46, 47.7, 6.2, 10.3),
}


def run(*command, text=""):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout.strip()


random.seed(1)
rows = []
for code, (south, north, west, east) in SYSTEMS.items():
    places = [(round(random.uniform(west, east), 6), round(random.uniform(south, north), 6)) for _ in range(8)]
    text = "".join(f"{lon} {lat}\n" for lon, lat in places)
    lines = run("gdaltransform", "-s_srs", "EPSG:4326", "-t_srs", f"EPSG:{code}", "-output_xy", text=text).splitlines()
    rows.append({
        "epsg": code,
        "wkt": [run("projinfo", "-q", "--single-line", "-o", form, f"EPSG:{code}")
                for form in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2019")],
        "points": [[*place, *map(float, line.split())] for place, line in zip(places, lines)],
    })
text = "[\n" + ",\n".join(map(json.dumps, rows)) + "\n]\n"
pathlib.Path(__file__).with_suffix(".json").write_text(text)
