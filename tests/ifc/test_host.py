import ifcopenshell
import pytest

import ifccheck
from tests.support.houses import LOADS, house


def test_a_reference_that_the_host_dropped_is_found_in_its_file(tmp_path):
    model, walls = house()
    opening = model.opening(walls["0S"], 1.0, 2.0, 0.0, 2.0)
    path = tmp_path / "haus.ifc"
    path.write_text(model.text().replace(f",#{opening.id});", ",#99999);"), encoding="ascii")
    host = ifcopenshell.open(path)
    host.remove(host.by_type("IfcRelVoidsElement")[0])  # as a host that tidies up does

    def statuses(**options):
        return {wall.name: wall.status for wall in ifccheck.check(host, LOADS, **options).walls}

    assert statuses()["0S"] == "pass"
    assert statuses(saved_as=path) == {"0S": "unverified", "0E": "pass", "0N": "pass", "0W": "pass"}
    with pytest.raises(ValueError, match="one open model"):
        ifccheck.check(path, saved_as=path)
