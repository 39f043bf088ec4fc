"""The flap of the case `valve`, as it squeezes the film on its seat.

The flap is linear, quasi-static and in plane strain, on nine-node quadrilaterals. The inlet's pressure acts on its upstream
face and its top. The film obeys Reynolds' equation, by finite volumes and backward Euler, with the end correction 8 mu / w^2
at each mouth. The fluid elsewhere is at rest.
"""
import numpy as np
from scipy.sparse import lil_matrix
from scipy.sparse.linalg import splu

E, NU, VISCOSITY, PRESSURE, RAMP = 2000, 0.3, 0.05, 5, 0.4
THICKNESS, HEIGHT, GAP = 0.25, 0.8, 0.03
# The loaded flap's downstream face sinks by this much, so that less of it lies on the seat, which begins at 0.6.
SINKING = 0.005
FILM_START, FILM_CELLS, LOWER_CELLS = 0.6 + SINKING, 40, 24

xs = np.linspace(0, THICKNESS, 21)
ys = np.concatenate([np.linspace(0, FILM_START, 2 * LOWER_CELLS + 1)[:-1], np.linspace(FILM_START, HEIGHT, 2 * FILM_CELLS + 1)])
nx, ny = len(xs), len(ys)
size = 2 * nx * ny


def assemble():
    """The stiffness, and the load of a unit pressure upstream."""
    lame, shear = E * NU / (1 + NU) / (1 - 2 * NU), E / 2 / (1 + NU)
    moduli = np.array([[lame + 2 * shear, lame, 0], [lame, lame + 2 * shear, 0], [0, 0, shear]])
    shape = lambda x: np.array([x * (x - 1) / 2, 1 - x * x, x * (x + 1) / 2])
    slope = lambda x: np.array([x - 0.5, -2 * x, x + 0.5])
    rule = list(zip(*np.polynomial.legendre.leggauss(3)))
    simpson = np.array([1, 4, 1]) / 3
    stiffness, load = lil_matrix((size, size)), np.zeros(size)
    for j in range(0, ny - 1, 2):
        for i in range(0, nx - 1, 2):
            a, b = (xs[i + 2] - xs[i]) / 2, (ys[j + 2] - ys[j]) / 2
            local = np.zeros((18, 18))
            for x, wx in rule:
                for y, wy in rule:
                    strain = np.zeros((3, 18))
                    strain[0, ::2] = strain[2, 1::2] = np.outer(shape(y), slope(x)).ravel() / a
                    strain[1, 1::2] = strain[2, ::2] = np.outer(slope(y), shape(x)).ravel() / b
                    local += strain.T @ moduli @ strain * wx * wy * a * b
            nodes = np.array([(j + q) * nx + i + p for q in range(3) for p in range(3)])
            unknowns = np.stack([2 * nodes, 2 * nodes + 1], 1).ravel()
            stiffness[np.ix_(unknowns, unknowns)] += local
            if i == 0:
                load[2 * nodes[::3]] += simpson * b
            if j == ny - 3:
                load[2 * nodes[6:] + 1] -= simpson * a
    return stiffness.tocsc(), load


stiffness, load = assemble()
factors = splu(stiffness[2 * nx :, 2 * nx :])
film = np.array([j * nx + nx - 1 for j in range(2 * LOWER_CELLS, ny, 2)])
spacing = (HEIGHT - FILM_START) / FILM_CELLS
lengths = np.full(len(film), spacing)
lengths[[0, -1]] /= 2


def deflection(forces):
    return factors.solve(forces[2 * nx :])[2 * film - 2 * nx]


def hat_load(k):
    forces = np.zeros(size)
    forces[2 * film[k]] = lengths[k] / 3
    for side in (-1, 1):
        if 0 <= k + side < len(film):
            forces[2 * (film[k] + side * nx)] = spacing / 3
    return forces


by_inlet = deflection(load)
compliance = np.stack([deflection(hat_load(k)) for k in range(len(film))], 1)


def balance(pressures, inlet, earlier, step):
    """The film's continuity equations, and its widths."""
    w = GAP - inlet * by_inlet + compliance @ pressures
    inner = 6 * spacing * (w[1:] + w[:-1]) / (w[1:] * w[:-1]) ** 2
    resistances = VISCOSITY * np.concatenate([[8 / w[0] ** 2], inner, [8 / w[-1] ** 2]])
    flows = -np.diff(np.concatenate([[0], pressures, [inlet]])) / resistances
    return lengths * (w - earlier) / step + np.diff(flows), w


pressures, widths, time = np.zeros(len(film)), np.full(len(film), GAP), 0
print("time, force, gap at the tip")
for end in [1, 2, 10, 50]:
    while time < end - 1e-12:
        step = min(max(0.002, time / 200), end - time)
        time += step
        known = (PRESSURE * (1 - np.cos(np.pi * min(time / RAMP, 1))) / 2, widths, step)
        change = np.ones(1)
        while abs(change).max() > 1e-5:
            residual = balance(pressures, *known)[0]
            columns = [(balance(pressures + 1e-7 * unit, *known)[0] - residual) / 1e-7 for unit in np.eye(len(film))]
            change = np.linalg.solve(np.stack(columns, 1), residual)
            pressures = pressures - change
        widths = balance(pressures, *known)[1]
    print(f"{end}, {PRESSURE * (HEIGHT - SINKING) - lengths @ pressures:.3f}, {widths[-1]:.3g}")
