"""Does what the German pages tell their reader to do."""

import re
import shlex
from pathlib import Path

import pytest
import typer
from bcf.v2 import model
from bcf.v2.bcfxml import BcfXml
from xsdata.models.datatype import XmlDateTime

from ifccheck.cli.main import app
from ifccheck.outputs.report.pdf import browsers
from tests.support import bcf
from tests.support.cli import files_in, run
from tests.support.manual import PAGES, ROOT, blocks, name_of, tokens

GERMAN = ROOT / "docs" / "de"
WALL, ANSWER = "EG Mittelwand", "Einverstanden mit HLz 20."


def shows(output, excerpt):
    """`…` stands for any text, and white space does not count."""
    parts = (re.escape(" ".join(part.split())) for part in excerpt.split("…"))
    return re.search(".*?".join(parts), " ".join(output.split()))


def answer_in_a_viewer(path):
    file = BcfXml.load(path)
    (topic,) = (each for each in file.topics.values() if each.topic.title.startswith(WALL))
    guid = "11111111-2222-4333-8444-555555555555"
    topic.comments.append(
        model.Comment(date=XmlDateTime.now(), author="Objektplanung", comment=ANSWER, guid=guid)
    )
    file.save(path)


def statuses(path):
    return {bcf.guid(markup): bcf.status(markup) for markup in bcf.markups(path).values()}


def test_the_tutorial_closes_one_topic_and_then_all(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, second, third = (Path("haus", folder, "issues.bcf") for folder in ("", "runde-2", "runde-3"))
    runs = []
    for language, text in blocks(GERMAN / "anleitung.md", "sh", "toml", "text"):
        if language == "toml":
            with Path("haus/ifccheck.toml").open("a", encoding="utf-8") as project:
                project.write(text)
        elif language == "text":
            assert shows(runs[-1].out, text), f"{text}\nis not in\n{runs[-1].out}"
        else:
            program, *words = shlex.split(text)
            assert program == "ifccheck"
            if first.as_posix() in words:
                answer_in_a_viewer(first)
            runs.append(run(*(word for word in words if word != "--pdf" or browsers())))

    assert [(ran.code, ran.err) for ran in runs] == [(0, ""), (0, ""), (1, ""), (0, "")]
    topic, opened = bcf.guid(bcf.topic(first, WALL)), statuses(first)
    assert set(opened.values()) == {"Open"}
    assert statuses(second) == opened | {topic: "Closed"}
    assert statuses(third) == dict.fromkeys(opened, "Closed")
    assert ANSWER in bcf.comments(bcf.markups(third)[topic])
    assert files_in(third.parent) >= {"walls.xlsx", "annotated.ifc", *(["report.pdf"] if browsers() else [])}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_command_on_a_page_exists_with_its_options(page):
    commands = typer.main.get_command(app).commands
    parts = (part for token in tokens(page) for part in (token, *(token.children or ())))
    code = "\n".join(part.content for part in parts if part.type in ("fence", "code_block", "code_inline"))
    for name, rest in re.findall(r"^ifccheck ([a-z]+)(.*)", code, re.MULTILINE):
        options = {flag for parameter in commands[name].params for flag in parameter.opts}
        assert set(re.findall(r"--[a-z-]+", rest)) <= {*options, "--help"}


def test_every_key_in_the_glossary_exists():
    schemas = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs" / "schemas").iterdir())
    keys = re.findall(r"`(\w+)`", (GERMAN / "glossar.md").read_text(encoding="utf-8"))
    assert len(keys) > 50
    assert [key for key in keys if f'"{key}"' not in schemas] == []
