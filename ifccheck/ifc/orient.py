"""Turns the faces of closed shells outwards. Exporters and mirrored copies leave some inside out."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.model import Ints, Mesh

Mask = NDArray[np.bool_]


def outward(meshes: Sequence[Mesh]) -> list[Mesh]:
    """Takes many meshes at once, because NumPy's calls cost more than the work on one wall."""
    sizes = [len(mesh.faces) for mesh in meshes]
    owner = np.repeat(np.arange(len(meshes)), sizes)
    starts = np.cumsum([0] + [len(mesh.vertices) for mesh in meshes])
    faces = np.concatenate([mesh.faces for mesh in meshes]) + starts[owner, None]
    triangles = np.concatenate([mesh.vertices - mesh.vertices[0] for mesh in meshes])[faces]

    shell, turned, has_rim = _shells(faces)
    a, b, c = triangles.transpose(1, 0, 2)
    normals = np.cross(b - a, c - a) * (1 - 2 * turned)[:, None]
    area = np.bincount(shell, np.linalg.norm(normals, axis=1))
    gap = np.linalg.norm([np.bincount(shell, normals[:, axis]) for axis in range(3)], axis=0)
    closed = ~has_rim & (gap <= 1e-6 * area)
    negative = np.bincount(shell, np.einsum("ij,ij->i", a, normals)) < 0
    flip = (turned.astype(bool) ^ negative[shell]) & closed[shell]

    result = list(meshes)
    ends = np.cumsum(sizes)
    for i in np.unique(owner[flip]).tolist():
        mesh, own = meshes[i], slice(ends[i] - sizes[i], ends[i])
        chosen = flip[own] ^ _cavities(mesh, shell[own], flip[own], closed[shell[own]])
        result[i] = Mesh(mesh.vertices, np.where(chosen[:, None], mesh.faces[:, ::-1], mesh.faces))
    return result


def _shells(faces: Ints) -> tuple[Ints, Ints, Mask]:
    """Each face's shell, whether the face runs against the shell's first, and which shells have a rim."""
    tails, heads = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    keys = np.minimum(tails, heads) * (faces.max() + 1) + np.maximum(tails, heads)
    order = np.argsort(keys, kind="stable")
    _, first, uses = np.unique(keys[order], return_index=True, return_counts=True)
    one, other = order[first[uses == 2]], order[first[uses == 2] + 1]
    clash = tails[one] == tails[other]

    # Node 2f is face f as it is, and node 2f + 1 the same face turned over.
    left, right = one // 3 * 2, other // 3 * 2 + clash
    left, right = np.concatenate([left, left ^ 1]), np.concatenate([right, right ^ 1])
    label = np.arange(2 * len(faces))
    while (apart := label[left] != label[right]).any():
        left, right = left[apart], right[apart]
        label[np.maximum(label[left], label[right])] = np.minimum(label[left], label[right])
        while not np.array_equal(above := label[label], label):
            label = above
    _, shell = np.unique(label[::2] // 2, return_inverse=True)
    has_rim = np.bincount(shell[order[first[uses == 1]] // 3], minlength=shell.max() + 1) > 0
    return shell, label[::2] % 2, has_rim


def _cavities(mesh: Mesh, shell: Ints, flip: Mask, closed: Mask) -> Mask:
    """The faces of shells that lie inside another and were given the other way round."""
    numbers, local = np.unique(shell, return_inverse=True)
    low, high = np.full((len(numbers), 3), np.inf), np.full((len(numbers), 3), -np.inf)
    np.minimum.at(low, local, mesh.vertices[mesh.faces].min(axis=1))
    np.maximum.at(high, local, mesh.vertices[mesh.faces].max(axis=1))
    inverted = np.bincount(local, flip) > np.bincount(local) / 2
    hollow = [
        ((low < low[i]).all(axis=1) & (high > high[i]).all(axis=1) & (inverted != inverted[i])).any()
        for i in range(len(numbers))
    ]
    faces: Mask = np.array(hollow)[local] & closed
    return faces
