"""The resistance R = w^2 dp / (mu q) of the neck under a wedge whose tip is w above a wall, in Stokes flow.

Direct boundary elements with constant values, integrated in closed form. Each flank ends in a far arc, on which the
traction is a uniform pressure. The flow beyond an arc adds under 0.3%, and is left out.
"""
import numpy as np

WALL, INLET, OUTLET = 0, 1, 2
COUNT, RADIUS = 300, 20


def graded(start, end, first):
    length = np.hypot(*(end - start))
    return [start + (end - start) * s / length for s in [0, *np.geomspace(first, length, COUNT)]]


def flank(angle, kind):
    """The segments on the side x > 0, anticlockwise."""
    tip, apex, radius = np.array([0.0, 1.0]), np.array([-1 / np.tan(angle), 0]), RADIUS / min(1, angle)
    arc = [apex + radius * np.array([np.cos(a), np.sin(a)]) for a in np.linspace(0, angle, 16)]
    paths = [(graded(np.zeros(2), arc[0], 0.02), WALL), (arc, kind), (graded(tip, arc[-1], 1e-3)[::-1], WALL)]
    return [(a, b, own) for path, own in paths for a, b in zip(path, path[1:])]


def resistance(before, behind):
    mirrored = [(b * [-1, 1], a * [-1, 1], kind) for a, b, kind in flank(before, INLET)]
    starts, ends, kinds = map(np.array, zip(*flank(behind, OUTLET), *mirrored))
    lengths = np.hypot(*(ends - starts).T)
    along = (ends - starts) / lengths[:, None]
    normals = np.stack([along[:, 1], -along[:, 0]], 1)
    offsets = starts[None] - (starts + ends)[:, None] / 2
    x, y = (offsets * along).sum(2), (offsets * normals).sum(2)
    np.fill_diagonal(y, 0)

    def primitives(x):
        """Of the Stokeslet and the stresslet along a segment: their components tt, tn and nn."""
        r2 = x * x + y * y
        angle = np.where(y == 0, 0, np.arctan(x / np.where(y == 0, 1, y)))
        log = x - x * np.log(r2) / 2 - y * angle
        stokeslet = [log + x - y * angle, y * np.log(r2) / 2, log + y * angle]
        return np.array(stokeslet + [(angle - x * y / r2) / 2, -y * y / r2 / 2, (angle + x * y / r2) / 2])

    def matrix(tt, tn, nn):
        outer = lambda u, v: np.einsum("ja,jb->jab", u, v)
        frames = [outer(along, along), outer(along, normals) + outer(normals, along), outer(normals, normals)]
        blocks = sum(part[..., None, None] * frame for part, frame in zip([tt, tn, nn], frames))
        return blocks.transpose(0, 2, 1, 3).reshape(2 * len(lengths), -1)

    integrals = primitives(x + lengths) - primitives(x)
    single = matrix(*integrals[:3]) / (4 * np.pi)
    double = matrix(*integrals[3:]) / np.pi - np.eye(2 * len(lengths)) / 2
    tractions = np.where((kinds == INLET)[:, None], -normals, 0).ravel()
    unknowns = np.linalg.solve(np.where(np.repeat(kinds == WALL, 2), single, double), -single @ tractions)
    return 1 / ((unknowns.reshape(-1, 2) * normals).sum(1) * lengths)[kinds == OUTLET].sum()


print("angles in degrees, R")
for angles in [(89.9, 89.9), (60, 30), (45, 45), (20, 20)]:
    print(*angles, f"{resistance(*np.radians(angles)):.2f}")
