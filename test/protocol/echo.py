"""Gives back what it is given, for the tests of the server in Python."""

from protocol import serve


class Box:
    def __init__(self, content):
        self.content = content

    def open(self):
        return self.content


def decline(words):
    raise NotImplementedError(words)


serve(
    name="echo",
    functions={
        "echo": lambda value: value,
        "sizeOfGeoTiff": len,
        "box": Box,
        "unbox": lambda box: box.content,
        "shout": lambda text: print(text) or 1,
        "decline": decline,
    },
)
