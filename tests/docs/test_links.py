from collections import Counter
from functools import cache
from itertools import pairwise
from urllib.parse import unquote, urlsplit

import pytest

from docs.make_keys import anchor
from tests.support.manual import PAGES, ROOT, name_of, tokens


@cache
def links(page):
    """Those within the project, as (file, anchor)."""
    inline = (child for token in tokens(page) for child in token.children or ())
    targets = (
        urlsplit(target) for each in inline if (target := each.attrs.get("href", each.attrs.get("src")))
    )
    return [
        ((page.parent / unquote(url.path)).resolve() if url.path else page, unquote(url.fragment))
        for url in targets
        if not url.scheme
    ]


@cache
def anchors(page):
    headings = (inline for start, inline in pairwise(tokens(page)) if start.type == "heading_open")
    counts = Counter(anchor("".join(child.content for child in heading.children)) for heading in headings)
    return {f"{name}-{i}" if i else name for name, count in counts.items() for i in range(count)}


def test_anchors_are_made_as_github_makes_them():
    headings = ["`[loads.floor]`", "Walls: concrete", "results.json", "Nächste Runde", "`[title_block]`"]
    wanted = ["loadsfloor", "walls-concrete", "resultsjson", "nächste-runde", "title_block"]
    assert list(map(anchor, headings)) == wanted


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_link_leads_to_a_file_and_a_heading(page):
    assert [path for path, _ in links(page) if not path.exists()] == []
    assert [(path.name, name) for path, name in links(page) if name and name not in anchors(path)] == []


def test_the_readme_leads_to_every_page():
    near = {path for path, _ in links(ROOT / "README.md")}
    far = {path for page in near.intersection(PAGES) for path, _ in links(page)}
    assert [name_of(page) for page in PAGES[1:] if page not in (far if "keys" in page.parts else near)] == []


def test_every_picture_is_shown():
    shown = {path for page in PAGES for path, _ in links(page)}
    pictures = (ROOT / "docs" / "pictures").iterdir()
    assert [path.name for path in pictures if path.suffix in (".png", ".svg") and path not in shown] == []
