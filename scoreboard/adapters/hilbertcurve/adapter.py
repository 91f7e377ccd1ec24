"""hilbertcurve as the suite sees it."""

import sys
from importlib.metadata import version
from pathlib import Path

from hilbertcurve.hilbertcurve import HilbertCurve

sys.path.insert(0, str(Path(__file__).parents[3] / "conformance/adapters"))
from protocol import serve


def sequence(kind: str, sizes: list[int]) -> list[list[int]]:
    order = sizes[0].bit_length() - 1
    if order < 1 or any(size != 2**order for size in sizes):
        raise NotImplementedError("The curve fills a square or a cube whose side is a power of two.")
    return list(HilbertCurve(order, len(sizes)).points_from_distances(range(sizes[0] ** len(sizes))))


serve(
    functions={"sequence": sequence},
    name="hilbertcurve",
    version=version("hilbertcurve"),
    supports={"sequenceTypes": ["hilbert"]},
)
