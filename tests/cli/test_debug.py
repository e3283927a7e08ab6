from tests.support.cli import model_in, spawn

FAULTY = (
    "from ifccheck.checks.masonry.family import Masonry; Masonry.run = lambda *_: 1 / 0;"
    "from ifccheck.cli.main import main; main()"
)


def test_debug_shows_the_traceback_behind_an_unverified_wall(tmp_path):
    args = "check", model_in(tmp_path), "--out", tmp_path / "out"
    plain, debug = (spawn(*args, *more, python=("-c", FAULTY)) for more in ((), ("--debug",)))
    assert (plain.code, "Traceback" in plain.err) == (3, False)
    assert (debug.code, "Traceback" in debug.err, "ZeroDivisionError" in debug.err) == (3, True, True)
