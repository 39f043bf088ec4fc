"""Meshes a cracked specimen with six-node triangles, by Delaunay triangulation of graded points."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, cKDTree

TIP_EDGES = 40  # Edges at a tip to one step of growth
GRADING = 0.45  # Growth of the edges per unit of distance from a tip
CIRCLE_EDGES = 48


class Mesh(NamedTuple):
    nodes: np.ndarray
    cells: np.ndarray  # Three corners, then the middles of the edges 01, 12 and 20
    boundary: np.ndarray  # Both ends and the middle of each edge of the outline, a hole or a crack's face


def is_inside(points, polygon):
    inside = np.zeros(len(points), bool)
    x, y = points.T
    for a, b in zip(polygon, np.roll(polygon, -1, 0)):
        if a[1] != b[1]:
            inside ^= ((a[1] > y) != (b[1] > y)) & (x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]))
    return inside


def distance_from(points, circle):
    """Negative inside the circle (x, y, radius)."""
    return np.linalg.norm(points - circle[:2], axis=1) - circle[2]


def size_field(specimen, cracks, step):
    tips, along = cKDTree([crack[-1] for crack in cracks]), cKDTree(np.vstack([crack[1:] for crack in cracks]))

    def size(points):
        sizes = np.minimum(specimen.size, step / TIP_EDGES + GRADING * tips.query(points)[0])
        sizes = np.minimum(sizes, 1.1 * step + 0.6 * along.query(points)[0])
        for circle in specimen.holes + specimen.inclusions:
            sizes = np.minimum(sizes, 0.14 * circle[2] + 0.6 * abs(distance_from(points, circle)))
        return sizes

    return size


def divide(line, size):
    """Halves the segments of a polyline until none is longer than the size at its middle."""
    while True:
        middles = (line[1:] + line[:-1]) / 2
        too_long = np.linalg.norm(np.diff(line, axis=0), axis=1) > size(middles)
        if not too_long.any():
            return line
        line = np.insert(line, np.nonzero(too_long)[0] + 1, middles[too_long], 0)


def circle_points(circle, size):
    angles = np.linspace(0, 2 * np.pi, CIRCLE_EDGES + 1)
    offsets = divide(circle[:2] + circle[2] * np.c_[np.cos(angles), np.sin(angles)], size) - circle[:2]
    return circle[:2] + circle[2] * offsets / np.linalg.norm(offsets, axis=1)[:, None]


def quadtree_points(outline, width, size):
    """The centres of a quadtree's leaves."""
    axes = [np.arange(low + width / 2, high + width / 2, width) for low, high in zip(outline.min(0), outline.max(0))]
    centres = np.stack(np.meshgrid(*axes), -1).reshape(-1, 2)
    quarters = np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]]) / 4
    leaves = []
    while len(centres):
        is_split = size(centres) < 0.8 * width
        leaves.append(centres[~is_split])
        centres = (centres[is_split][:, None] + quarters * width).reshape(-1, 2)
        width /= 2
    return np.vstack(leaves)


def six_node_mesh(points, triangles, chains):
    """Triangles share the nodes of each common edge, but for the edges of `chains`, each a crack's vertices."""

    def key(a, b):
        return np.minimum(a, b).astype(np.int64) * len(points) + np.maximum(a, b)

    edges = key(triangles, np.roll(triangles, -1, 1)).ravel()
    cracked = np.concatenate([key(chain[1:], chain[:-1]) for chain in chains])
    if not np.isin(cracked, edges).all():
        raise RuntimeError("The mesh does not follow the crack. Try another step.")
    order = np.argsort(edges, kind="stable")
    is_shared = (edges[order][1:] == edges[order][:-1]) & ~np.isin(edges[order][1:], cracked)
    left, right = order[:-1][is_shared], order[1:][is_shared]

    def nodes_of(edge):
        """Its start, end and middle, where each triangle has six nodes of its own."""
        cell, side = np.divmod(edge, 3)
        return 6 * cell[:, None] + np.c_[side, (side + 1) % 3, 3 + side]

    # Both triangles run anticlockwise, so they pass their common edge in opposite directions.
    pairs = nodes_of(left).ravel(), nodes_of(right)[:, [1, 0, 2]].ravel()
    graph = coo_matrix((np.ones(len(pairs[0])), pairs), (6 * len(triangles),) * 2)
    count, labels = connected_components(graph, directed=False)
    cells, corners, nodes = labels.reshape(-1, 6), points[triangles], np.zeros((count, 2))
    nodes[cells] = np.concatenate([corners, (corners + np.roll(corners, -1, 1)) / 2], 1)
    return Mesh(nodes, cells, labels[nodes_of(np.setdiff1d(np.arange(len(edges)), np.r_[left, right]))])


def mesh_of(specimen, cracks, step):
    outline, size = np.array(specimen.outline, float), size_field(specimen, cracks, step)

    def is_solid(points):
        outside_holes = [distance_from(points, hole) > 0 for hole in specimen.holes]
        return np.all([is_inside(points, outline), *outside_holes], 0)

    faces = [divide(crack, size) for crack in cracks]
    circles = [circle_points(circle, size) for circle in specimen.holes + specimen.inclusions]
    fixed = np.vstack([divide(np.vstack([outline, outline[:1]]), size), *faces, *circles])
    fixed = fixed[np.unique(fixed.round(8) + 0.0, axis=0, return_index=True)[1]]
    # Free points keep their distance, so that the curves come out as Delaunay edges.
    free = quadtree_points(outline, specimen.size, size)
    points = np.vstack([fixed, free[is_solid(free) & (cKDTree(fixed).query(free)[0] > 0.72 * size(free))]])
    triangles = Delaunay(points).simplices
    sides = points[triangles[:, 1:]] - points[triangles[:, :1]]
    has_area = np.linalg.det(sides) > 2e-9 * (sides[:, 0] ** 2).sum(1)
    triangles = triangles[has_area & is_solid(points[triangles].mean(1))]
    return six_node_mesh(points, triangles, [cKDTree(points).query(face)[1] for face in faces])
