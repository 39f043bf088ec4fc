"""The specimens of the built-in cases of the same names. Young's modulus is 1: it changes no path, and no K under given loads."""

from typing import NamedTuple

import numpy as np


class Specimen(NamedTuple):
    outline: list
    cracks: list
    nu: float
    size: float  # Of the largest edges
    step: float  # Of one advance
    supports: list  # (point or height, displacement), in which None stays free
    forces: list = []  # (point, force)
    tractions: list = []  # (height, traction)
    holes: list = []  # (x, y, radius)
    inclusions: list = []
    inclusion_modulus: float = 1


def rectangle(width, bottom, top):
    return [(0, bottom), (width, bottom), (width, top), (0, top)]


def drilled_beam(d, a, step):
    return Specimen(
        outline=[(0, 0), (1, 0), (10 - d, 0), (19, 0), (20, 0), (20, 8), (10, 8), (0, 8)],
        cracks=[[(10 - d, 0), (10 - d, a)]],
        nu=0.35, size=0.5, step=step,
        supports=[((1, 0), (0, 0)), ((19, 0), (None, 0))],
        forces=[((10, 8), (0, -1))],
        holes=[(6, y, 0.25) for y in (2.75, 4.75, 6.75)],
    )


def fillet(supports):
    right = [(245 - 20 * np.sin(angle), 95 - 20 * np.cos(angle)) for angle in np.linspace(0, np.pi / 2, 13)]
    side = [(375, 0), (375, 75), *right, (225, 150)]
    return Specimen(
        outline=side + [(375 - x, y) for x, y in reversed(side)],
        cracks=[[(150, 95), (155, 95)]],
        nu=0.3, size=8, step=1,
        supports=supports,
        tractions=[(150, (0, 20000 / 75))],
    )


def inclusion(modulus):
    return Specimen(
        outline=rectangle(1, -1, 1),
        cracks=[[(0, 0), (0.1, 0)]],
        nu=0.3, size=0.06, step=0.0125,
        supports=[(-1, (0, -0.01)), (1, (0, 0.01))],
        inclusions=[(0.5, -0.5, 1 / 3)], inclusion_modulus=modulus,
    )


SPECIMENS = {
    "shear-plate": Specimen(
        outline=rectangle(7, 0, 16),
        cracks=[[(0, 8), (3.5, 8)]],
        nu=0.25, size=0.5, step=0.05,
        supports=[(0, (0, 0))],
        tractions=[(16, (1, 0))],
    ),
    "notched-beam": Specimen(
        outline=[(0, 0), (12.5, 0), (62.5, 0), (112.5, 0), (125, 0), (125, 30), (87.5, 30), (37.5, 30), (0, 30)],
        cracks=[[(62.5, 0), (62.5, 2.5)]],
        nu=0.3, size=2.5, step=0.125,
        supports=[((12.5, 0), (0, 0)), ((112.5, 0), (None, 0))],
        forces=[((37.5, 30), (0, -1)), ((87.5, 30), (0, -1))],
        holes=[(53.2, 14.8, 5.2)],
    ),
    "strip-with-hole": Specimen(
        outline=rectangle(2, 0, 6),
        cracks=[[(0, 3), (1, 3)]],
        nu=0.3, size=0.15, step=0.025,
        supports=[(0, (0, 0)), (6, (0, 0.5))],
        holes=[(1.5, 3.5, 0.2)],
    ),
    "two-notches": Specimen(
        outline=[(-420, 0), (-80, 0), (0, 0), (400, 0), (420, 0), (420, 200), (80, 200), (0, 200), (-400, 200), (-420, 200)],
        cracks=[[(0, 0), (0, 40)], [(0, 200), (0, 160)]],
        nu=0.18, size=20, step=2,
        supports=[((-80, 0), (0, 0)), ((400, 0), (None, 0))],
        forces=[((80, 200), (0, -5000 / 6)), ((-400, 200), (0, -1000 / 6))],
    ),
    "drilled-beam": drilled_beam(6, 1, 0.025),
    "drilled-beam-5-1.5": drilled_beam(5, 1.5, 0.025),
    "drilled-beam-5.15-1.5": drilled_beam(5.15, 1.5, 0.025),
    "drilled-beam-6-2.5": drilled_beam(6, 2.5, 0.05),
    "drilled-beam-4.75-1.5": drilled_beam(4.75, 1.5, 0.05),
    "fillet-rigid": fillet([(0, (0, 0))]),
    "fillet-flexible": fillet([((0, 0), (0, 0)), ((375, 0), (0, 0))]),
    "inclusion-soft": inclusion(0.1),
    "inclusion-stiff": inclusion(10),
}
