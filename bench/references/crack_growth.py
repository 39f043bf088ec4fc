"""Grows cracks in a linear solid in plane strain. The specimen is meshed anew at each step, K comes from the
interaction integral, and a crack turns to the largest hoop stress. Each row is the first tip's x, y, K_I and K_II."""

import argparse

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

from crack_mesh import distance_from, is_inside, mesh_of
from crack_specimens import SPECIMENS

# The six-point rule of degree 4 on a triangle (Dunavant 1985), in area coordinates.
POINTS = np.array([np.roll([1 - 2 * a, a, a], k) for a in (0.445948490915965, 0.091576213509771) for k in range(3)])
WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)


def shape_slopes(area_coordinates):
    slopes = np.zeros((6, 3))
    for i in range(3):
        j = (i + 1) % 3
        slopes[i, i] = 4 * area_coordinates[i] - 1
        slopes[3 + i, [i, j]] = 4 * area_coordinates[[j, i]]
    return slopes


def quadrature(mesh):
    """By cell and point: the position, the weight, and the gradient of each shape function."""
    corners = mesh.nodes[mesh.cells[:, :3]]
    affine = np.concatenate([np.ones((len(corners), 3, 1)), corners], 2)
    slopes = np.array([shape_slopes(point) for point in POINTS])
    gradients = np.einsum("gal,edl->egad", slopes, np.linalg.inv(affine)[:, 1:])
    return np.einsum("gl,eld->egd", POINTS, corners), abs(np.linalg.det(affine))[:, None] / 2 * WEIGHTS, gradients


def lame(nu):
    """λ and μ for a Young's modulus of 1."""
    return nu / (1 + nu) / (1 - 2 * nu), 1 / (2 + 2 * nu)


def stiffness(specimen, mesh, positions, weights, gradients):
    moduli = np.ones(len(mesh.cells))
    for circle in specimen.inclusions:
        moduli[distance_from(positions.mean(1), circle) < 0] = specimen.inclusion_modulus
    lam, mu = lame(specimen.nu)
    flat = gradients.reshape(-1, 6, 12)
    # ∫ E ∂_i N_a ∂_j N_b, by cell, a, i, b and j.
    products = ((flat * (weights * moduli[:, None])[:, :, None]).transpose(0, 2, 1) @ flat).reshape(-1, 6, 2, 6, 2)
    laplacian = np.einsum("eakbk->eab", products)[:, :, None, :, None] * np.eye(2)[:, None, :]
    blocks = lam * products + mu * (products.transpose(0, 1, 4, 3, 2) + laplacian)
    unknowns = (2 * mesh.cells[:, :, None] + [0, 1]).reshape(-1, 12)
    return coo_matrix((blocks.ravel(), (np.repeat(unknowns, 12, 1).ravel(), np.tile(unknowns, 12).ravel()))).tocsr()


def nodes_at(mesh, place):
    """A place is a point, for the nearest node, or a height, for all nodes there."""
    if np.isscalar(place):
        return np.nonzero(np.isclose(mesh.nodes[:, 1], place))[0]
    return [np.linalg.norm(mesh.nodes - place, axis=1).argmin()]


def displacements(specimen, mesh, matrix):
    given, loads = np.full_like(mesh.nodes, np.nan), np.zeros_like(mesh.nodes)
    for place, displacement in specimen.supports:
        given[nodes_at(mesh, place)] = np.array(displacement, float)
    for point, force in specimen.forces:
        loads[nodes_at(mesh, point)] += force
    for height, traction in specimen.tractions:
        edges = mesh.boundary[np.isin(mesh.boundary, nodes_at(mesh, height)).all(1)]
        lengths = np.linalg.norm(mesh.nodes[edges[:, 0]] - mesh.nodes[edges[:, 1]], axis=1)
        np.add.at(loads, edges, lengths[:, None, None] * np.outer([1 / 6, 1 / 6, 4 / 6], traction))
    free, solution = np.isnan(given).ravel(), np.nan_to_num(given).ravel()
    factors = splu(matrix[free][:, free].tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    solution[free] = factors.solve((loads.ravel() - matrix @ solution)[free])
    return solution.reshape(-1, 2)


def williams(points, mode, nu):
    """The displacement round a tip at the origin, for a unit K of mode 1 or 2."""
    radius, angle = np.hypot(points[..., 0], points[..., 1]), np.arctan2(points[..., 1], points[..., 0])
    kappa, scale = 3 - 4 * nu, np.sqrt(radius / (2 * np.pi)) / (2 * lame(nu)[1])
    along, across, cosine = scale * np.cos(angle / 2), scale * np.sin(angle / 2), np.cos(angle)
    if mode == 1:
        return np.stack([along * (kappa - cosine), across * (kappa - cosine)], -1)
    return np.stack([across * (kappa + 2 + cosine), -along * (kappa - 2 + cosine)], -1)


def intensities(specimen, mesh, rule, solution, crack, step):
    """K_I and K_II, on a ring between 0.3 and 0.9 steps from the tip. They are right only if that is clear of inclusions."""
    positions, weights, gradients = rule
    lam, mu = lame(specimen.nu)

    def stress(gradient):
        trace = np.einsum("egii->eg", gradient)[..., None, None]
        return lam * trace * np.eye(2) + mu * (gradient + gradient.swapaxes(2, 3))

    ahead = (crack[-1] - crack[-2]) / np.linalg.norm(crack[-1] - crack[-2])
    to_tip_axes = np.array([ahead, [-ahead[1], ahead[0]]]).T
    q = np.clip((0.9 * step - np.linalg.norm(mesh.nodes - crack[-1], axis=1)) / (0.6 * step), 0, 1)
    ring = np.ptp(q[mesh.cells], axis=1) > 0
    slopes, points = gradients[ring] @ to_tip_axes, (positions[ring] - crack[-1]) @ to_tip_axes
    own = np.einsum("eai,egaj->egij", solution[mesh.cells[ring]] @ to_tip_axes, slopes)
    q_gradient = np.einsum("ea,egaj->egj", q[mesh.cells[ring]], slopes)

    def intensity(mode):
        delta = 1e-6 * step
        fields = [williams(points + d, mode, specimen.nu) - williams(points - d, mode, specimen.nu) for d in delta * np.eye(2)]
        auxiliary = np.stack(fields, -1) / (2 * delta)
        flux = np.einsum("egij,egi->egj", stress(own), auxiliary[..., 0])
        flux += np.einsum("egij,egi->egj", stress(auxiliary), own[..., 0])
        flux[..., 0] -= (stress(own) * auxiliary).sum((2, 3))
        return ((flux * q_gradient).sum(2) * weights[ring]).sum() / (2 * (1 - specimen.nu**2))

    return intensity(1), intensity(2)


def has_room(specimen, tip, step):
    angles = np.linspace(0, 2 * np.pi, 24)
    around = tip + step * np.c_[np.cos(angles), np.sin(angles)]
    is_clear = all(distance_from(tip[None], hole)[0] >= step for hole in specimen.holes)
    return is_clear and is_inside(around, np.array(specimen.outline, float)).all()


def advanced(crack, opening, sliding, step):
    heading = np.arctan2(*(crack[-1] - crack[-2])[::-1])
    heading += 2 * np.arctan(-2 * sliding / (opening + np.sqrt(opening**2 + 8 * sliding**2)))
    return np.vstack([crack, crack[-1] + step * np.array([np.cos(heading), np.sin(heading)])])


def grow(specimen, step, most_steps):
    """All cracks keep the same pace. It ends where one closes, or comes within a step of a hole or the outline."""
    cracks = [np.array(crack, float) for crack in specimen.cracks]
    for _ in range(most_steps):
        mesh = mesh_of(specimen, cracks, step)
        rule = quadrature(mesh)
        solution = displacements(specimen, mesh, stiffness(specimen, mesh, *rule))
        factors = [intensities(specimen, mesh, rule, solution, crack, step) for crack in cracks]
        yield (*cracks[0][-1], *factors[0])
        cracks = [advanced(crack, *own, step) for crack, own in zip(cracks, factors)]
        if min(factors)[0] < 0 or not all(has_room(specimen, crack[-1], step) for crack in cracks):
            return


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("specimen", choices=SPECIMENS)
    parser.add_argument("--step", type=float, help="the length of an advance; by default that of the reference")
    parser.add_argument("--steps", type=int, default=1000, help="the most advances")
    arguments = parser.parse_args()
    chosen = SPECIMENS[arguments.specimen]
    print("x,y,KI,KII")
    for row in grow(chosen, arguments.step or chosen.step, arguments.steps):
        print(",".join(f"{value:.5g}" for value in row), flush=True)
