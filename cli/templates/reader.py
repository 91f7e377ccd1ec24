import struct

from protocol import serve

# The adapter starts here. It should translate calls and repair nothing, so that what fails is the library.


def decode(content: bytes) -> list[list[int]]:
    """A stand-in, so that this file runs as it is. Call your library in its place.

    It gives the stored samples of plain strips of bytes: a list for each band, row after row.
    """
    (directory,) = struct.unpack_from("<I", content, 4)
    tags = {277: (1,)}
    for entry in range(struct.unpack_from("<H", content, directory)[0]):
        at = directory + 2 + 12 * entry
        tag, kind, count, offset = struct.unpack_from("<HHII", content, at)
        if kind in (3, 4):
            layout = f"<{count}{'H' if kind == 3 else 'I'}"
            tags[tag] = struct.unpack_from(layout, content, offset if struct.calcsize(layout) > 4 else at + 8)
    samples = b"".join(content[offset : offset + length] for offset, length in zip(tags[273], tags[279]))
    return [list(samples[band :: tags[277][0]]) for band in range(tags[277][0])]


serve(
    # If the library also places a file on the Earth, pass a factory with readGeoTiff(self, content) in place of this.
    functions={"decodeGeoTiff": decode},
    name="my-library",
    version="0.0.0",
    # What the library can be given. Delete each line that it does not need, and more is generated.
    supports={"dataTypes": ["uint8"], "fileForms": [], "features": []},
)
