from ifccheck import api
from ifccheck.workbench.checker import Checker
from ifccheck.workbench.orders import Order, Sources, stamps
from ifccheck.workbench.project_file import Snapshot
from tests.support.cli import model_in, room


def test_the_model_is_read_again_only_when_it_has_changed(tmp_path, monkeypatch):
    model, checker, opened, real = model_in(tmp_path), Checker(), [], api.open_path
    monkeypatch.setattr(api, "open_path", lambda path: opened.append(path) or real(path))

    def reads(project, lang="en"):
        order = Order(Sources((model,), stamps([model])), Snapshot(tmp_path / "p.toml", project), (), lang)
        checker.check(order, lambda *_: None)
        return len(opened)

    assert [reads(None), reads(b"[site]\nwind_zone = 4"), reads(None, "de")] == [1, 1, 1]
    room(thickness=0.3).write(model)
    assert reads(None) == 2
