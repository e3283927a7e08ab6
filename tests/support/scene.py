"""Finds colours in the 3D view, as an eye would."""

import io

from PIL import Image

from ifccheck.outputs import words


def places(page, test):
    """Where the view has a colour, well inside of it."""
    page.locator("#scene").scroll_into_view_if_needed()
    page.wait_for_selector("#scene.drawn")
    picture = Image.open(io.BytesIO(page.locator("#scene").screenshot())).convert("RGB")
    spots = [(x, y) for y in range(50, picture.height - 30, 4) for x in range(4, picture.width - 50, 4)]
    near = ((0, 0), (3, 3), (-3, -3), (3, -3), (-3, 3))
    return [(x, y) for x, y in spots if all(test(*picture.getpixel((x + u, y + v))) for u, v in near)]


def like(colour):
    """In any shade."""
    return lambda *seen: (
        sum(seen)
        and all(abs(a / sum(seen) - b / sum(colour)) < 0.02 for a, b in zip(seen, colour, strict=True))
    )


RED, TEAL = like(words.COLOURS["fail"]), lambda r, g, b: g > r + 40 and g >= b
