import math

from protocol import serve

# The adapter starts here. It should translate calls and repair nothing, so that what fails is the library.


def triangulate(positions: list[list[float]]) -> list[list[int]]:
    """A stand-in, so that this file runs as it is. Call your library in its place.

    It gives three indices into the positions for each triangle, and grows each from an edge of the last.
    """
    nearest = min(range(1, len(positions)), key=lambda i: math.dist(positions[i], positions[0]))
    edges = [(0, nearest), (nearest, 0)]
    done: set[tuple[int, int]] = set()
    triangles = []
    for a, b in edges:
        (ax, ay), (bx, by) = positions[a], positions[b]
        # Of the points to the left of the edge, the one that sees it under the widest angle.
        # Points on one circle become a fan around the first of them.
        ranks = []
        for c, (x, y) in enumerate(positions):
            area = (ax - x) * (by - y) - (ay - y) * (bx - x)
            if area > 0:
                turn = math.atan2(area, (bx - ax) * (x - bx) + (by - ay) * (y - by))
                rank = c - len(positions) - math.pi if c < min(a, b) else math.copysign(turn, b - a)
                ranks.append((((ax - x) * (bx - x) + (ay - y) * (by - y)) / area, rank, c))
        if ranks and (a, b) not in done:
            c = min(ranks)[2]
            triangles.append([a, b, c])
            done |= {(a, b), (b, c), (c, a)}
            edges += [(c, b), (a, c)]
    return triangles


# If the library also gives values between the points, add interpolate(positions, values, position, method).
serve(functions={"triangulate": triangulate}, name="my-library", version="0.0.0")
