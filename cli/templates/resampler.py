import math
from typing import Any, Optional

from protocol import serve

# The adapter starts here. It should translate calls and repair nothing, so that what fails is the library.

Grid = dict[str, Any]


def resample(grid: Grid, target: Grid, method: str) -> list[list[Optional[float]]]:
    """A stand-in, so that this file runs as it is. Call your library in its place.

    It gives a list for each band, row after row, with None where there is no value. A matrix leads to the centres of cells.
    """
    (dx, _, x), (_, dy, y), _ = grid["gridToCRS"]
    (new_dx, _, new_x), (_, new_dy, new_y), _ = target["gridToCRS"]
    width, height = (last + 1 for last in grid["extent"]["high"])
    columns = [math.floor((new_x + i * new_dx - x) / dx + 0.5) for i in range(target["extent"]["high"][0] + 1)]
    rows = [math.floor((new_y + j * new_dy - y) / dy + 0.5) for j in range(target["extent"]["high"][1] + 1)]
    return [
        [band["values"][j * width + i] if 0 <= i < width and 0 <= j < height else None for j in rows for i in columns]
        for band in grid["bands"]
    ]


serve(
    functions={"resample": resample},
    name="my-library",
    version="0.0.0",
    # What the library can be given. Delete each line that it does not need, and more is generated.
    supports={
        "resamplingMethods": ["nearest-neighbour"],
        "rotation": False,
        "flips": False,
        "origins": False,
        "noData": False,
        "scaling": False,
        "mixedSystems": False,
    },
)
