import re

import pytest

from ifccheck.outputs.report import bundle
from ifccheck.outputs.report.texts import TEXTS


def test_every_word_that_the_script_uses_exists():
    assert set(re.findall(r"\bT\.(\w+)", bundle.script())) <= set(TEXTS)


def test_the_script_names_no_family():
    page = bundle.script() + bundle.asset("report.html.j2")
    assert not re.findall("formwork|masonry|concrete|bracing", page, re.IGNORECASE)


@pytest.mark.parametrize(
    ("sources", "message"),
    [
        ({"js/a.js": 'import { b } from "./b.js";', "js/b.js": 'import { a } from "./a.js";'}, "each other"),
        ({"js/a.js": "export default 1;"}, "export default"),
        ({"js/a.js": 'import * as b from "./b.js";'}, r"import \*"),
    ],
)
def test_what_cannot_be_bundled_is_refused(monkeypatch, sources, message):
    monkeypatch.setattr(bundle, "asset", sources.__getitem__)
    with pytest.raises(ValueError, match=message):
        bundle.script("a.js")
