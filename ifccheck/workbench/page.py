"""The page: one document with its style, script, words and forms, so that it asks for nothing else."""

from __future__ import annotations

from functools import cache

from ifccheck.core.text import Lang
from ifccheck.outputs.report import bundle
from ifccheck.outputs.report.pool import embedded
from ifccheck.workbench import folders
from ifccheck.workbench.downloads import DOWNLOADS
from ifccheck.workbench.forms import project_form
from ifccheck.workbench.texts import WORDS

_ASSETS = "../../../workbench/assets"  # from those of the report

_DOCUMENT = """<!doctype html>
<html lang="{lang}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ifccheck</title>
<link rel="icon" href="data:image/svg+xml,{icon}">
<style>{style}</style>
</head>
<body class="live">
<noscript>{no_script}</noscript>
<script type="application/json" id="setup">{setup}</script>
<script>{script}</script>
</body>
</html>
"""
_ICON = (
    "%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Crect width='16' height='16' rx='3' "
    "fill='%230e4e92'/%3E%3Cpath d='M4 8.5l3 3 5-7' fill='none' stroke='%23fff' stroke-width='2'/%3E"
    "%3C/svg%3E"
)


def page(lang: Lang) -> tuple[str, str]:
    """With its content security policy."""
    style, script = _assets()
    setup = {
        "lang": lang,
        "words": {key: text.render(lang) for key, text in WORDS.items()},
        "downloads": {name: text.render(lang) for name, text in DOWNLOADS.items()},
        "form": project_form(lang),
        "mostBytes": folders.MOST_FILE_BYTES,
        "tooLarge": folders.too_large("{name}").render(lang),
    }
    no_script = WORDS["no_script"].render(lang)
    html = _DOCUMENT.format(
        lang=lang, icon=_ICON, style=style, script=script, setup=embedded(setup), no_script=no_script
    )
    return html, (
        f"default-src 'none'; img-src data:; connect-src 'self'; style-src '{bundle.digest(style)}'; "
        f"script-src '{bundle.digest(script)}'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'"
    )


@cache
def _assets() -> tuple[str, str]:
    own = [f"{_ASSETS}/{name}" for name in ("frame.css", "forms.css")]
    return bundle.style(*own), bundle.script(f"../{_ASSETS}/js/main.js")
