import io
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from ifccheck.outputs.bcf import lettering
from ifccheck.outputs.words import COLOURS
from ifccheck.results.tree import Run
from tests.support import bcf
from tests.support.bcf import global_id, next_round, run, wall

ABOVE, BELOW = "0Slab00000000000000002", "0Slab00000000000000001"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "issues.bcf"


def vector(element, tag):
    return np.array([float(each.text) for each in element.find(tag)])


def corners(*walls):
    runs = [each for one in walls for each in one.runs]
    return np.array([(*end, z) for r in runs for end in (r.start, r.end) for _, z in r.outline[0]])


def assert_frames(view, points):
    camera = view.find("PerspectiveCamera")
    eye, ahead, up = (vector(camera, f"Camera{tag}") for tag in ("ViewPoint", "Direction", "UpVector"))
    assert (ahead @ ahead, up @ up, ahead @ up) == pytest.approx((1, 1, 0), abs=1e-9)
    assert up[2] > 0
    rays = points - eye
    angles = np.degrees(np.arccos(rays @ ahead / np.linalg.norm(rays, axis=1)))
    assert 10 < angles.max() < float(camera.findtext("FieldOfView")) / 2


def picture(path, start):
    data = bcf.unzipped(path)[f"{bcf.guid(bcf.topic(path, start))}/snapshot.png"]
    return np.array(Image.open(io.BytesIO(data)).convert("RGB"))


def coloured(path, start, status="fail"):
    """The pixels of the walls' faces, above the caption."""
    return (picture(path, start)[:400] == COLOURS[status]).all(axis=2)


@settings(max_examples=25)
@given(
    x=st.sampled_from([0.0, -30.0, 5_400_000.0]),
    angle=st.floats(0, 2 * math.pi),
    length=st.floats(0.3, 80),
    foot=st.floats(-10, 600),
    version=st.sampled_from(bcf.VERSIONS),
)
def test_the_camera_frames_the_wall_and_the_cuts_lay_it_open(
    tmp_path_factory, x, angle, length, foot, version
):
    path = tmp_path_factory.mktemp("view") / "issues.bcf"
    one = wall(1, runs=(run((x, x), (x + length * math.cos(angle), x + length * math.sin(angle)), foot),))
    next_round(path, one, version=version)
    view = bcf.view(path, "W1")
    assert_frames(view, corners(one))
    assert bcf.named(view, "Selection") == [global_id(1)]
    assert bcf.named(view, "Coloring") == [global_id(1)] * (version == "2.1")
    planes = view.findall("ClippingPlanes/ClippingPlane")
    assert len(planes) == 2
    for plane in planes:
        at, away = vector(plane, "Location"), vector(plane, "Direction")
        assert -1 < ((corners(one) - at) @ away).max() < 0
        assert away @ vector(view, "PerspectiveCamera/CameraDirection") < 0
    assert coloured(path, "W1").sum() > 500


def test_the_slab_on_the_wall_and_a_leaf_in_front_of_it_are_hidden_and_nothing_else(path):
    leaf, behind = (wall(n, "pass", runs=(run((0, y), (4, y)),)) for n, y in ((2, 3.65), (3, 4.35)))
    cross = wall(4, "pass", runs=(run((2, 0), (2, 3.88)),))
    next_round(path, wall(1), leaf, behind, cross, slabs=(bcf.slab(BELOW, -0.2), bcf.slab(ABOVE, 2.5)))
    view = bcf.view(path, "W1")
    assert view.find(".//Visibility").get("DefaultVisibility") == "true"
    assert bcf.named(view, "Visibility") == [ABOVE, global_id(2)]


def test_a_group_is_shown_alone_and_whole(path):
    walls = wall(1, "conditional"), wall(2, "conditional", runs=(run((50, 0), (50, 6), 9, storey="DG"),))
    next_round(path, *walls, wall(3, "pass"))
    view = bcf.view(path, "Strength")
    assert_frames(view, corners(*walls))
    assert view.find(".//Visibility").get("DefaultVisibility") == "false"
    assert bcf.named(view, "Visibility") == [global_id(1), global_id(2)]


def test_a_wall_through_two_storeys_is_framed_whole(path):
    one = wall(1, runs=(run((0, 0), (4, 0)), run((0, 0), (4, 0), 2.7, storey="OG")))
    next_round(path, one)
    assert_frames(bcf.view(path, "W1"), corners(one))


def test_a_wall_without_geometry_gets_a_view_of_the_building_and_a_picture_that_says_so(path):
    others = wall(2, "pass"), wall(3, "pass")
    next_round(path, wall(1, runs=(Run("EG", (0, 0), (0, 0), 0.2, ()),)), *others)
    assert_frames(bcf.view(path, "W1"), corners(*others))
    assert not coloured(path, "W1").any()
    assert picture(path, "W1")[:400].min() < 128


def test_the_picture_shows_the_wall_with_its_window_and_no_neighbour_hides_it(tmp_path):
    plain = run((0, 4), (4, 4))
    window = Run("EG", plain.start, plain.end, 0.24, (((1, 1), (3, 1), (3, 2), (1, 2)), *plain.outline))
    areas = []
    for name, shape, y in (("plain", plain, 0), ("window", window, 0), ("near", plain, 3)):
        frame = [wall(n, "pass", runs=(run((0, at), (4, at)),)) for n, at in ((2, 0), (3, y))]
        next_round(tmp_path / name, wall(1, runs=(shape,)), *frame)
        areas.append(coloured(tmp_path / name, "W1").sum())
    assert areas[1] / areas[0] == pytest.approx(1 - 2 * 1 / (4 * 2.5), abs=0.02)
    assert areas[2] > 0.9 * areas[0]


def test_a_wall_of_a_huge_storey_is_drawn_large(path):
    far = (wall(n, "pass", runs=(run((20 * n, 15 * n), (20 * n + 4, 15 * n)),)) for n in range(2, 40))
    next_round(path, wall(1), *far)
    assert coloured(path, "W1").sum() > 3000


@pytest.fixture(params=[(), lettering.SYSTEM_FONTS], ids=["pillow's font", "system font"])
def drawn(request, monkeypatch):
    def forget():
        for cached in (lettering._font, lettering._mask, lettering._letter):
            cached.cache_clear()

    def draw(text, end=200):
        image = Image.new("L", (200, 40))
        lettering.write(image, 5, 5, text, 20, 255, end)
        return np.array(image)

    monkeypatch.setattr(lettering, "SYSTEM_FONTS", request.param)
    forget()
    yield draw
    forget()


@pytest.mark.parametrize(("umlaut", "plain"), ["äa", "öo", "üu", "ÄA", "ÖO", "ÜU"])
def test_an_umlaut_is_its_letter_with_two_dots(drawn, umlaut, plain):
    top = np.flatnonzero(drawn(plain).any(axis=1))[0]
    assert np.abs(drawn(umlaut)[top:].astype(int) - drawn(plain)[top:]).sum() < 0.2 * drawn(plain).sum()
    dots = drawn(umlaut)[:top].max(axis=0) > 128
    assert (dots[1:] & ~dots[:-1]).sum() == 2


def test_a_letter_that_the_font_lacks_is_a_question_mark_and_sharp_s_never_is(drawn):
    assert (drawn("\U00013000") == drawn("?")).all()
    assert (drawn("ß") != drawn("?")).any()


def test_a_long_caption_ends_before_the_key_plan(drawn):
    assert 80 < np.flatnonzero(drawn("Wand " * 100, end=120).any(axis=0))[-1] <= 120
