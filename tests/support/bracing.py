"""Buildings of free-standing piers under concrete slabs, for the tests of bracing."""

from unittest import mock

from ifccheck.checks.bracing.family import Bracing
from samples.builder import Builder
from tests.support.houses import CONCRETE, KS, rectangle, run

STOREY = 3.0
SITE = {"wind_zone": 2, "ground_level": "0 m"}  # q_p = 0.65 kN/m² up to 10 m
BOX = {
    "S": ((0, 0.12), (8, 0.12)),
    "N": ((0, 5.88), (8, 5.88)),
    "W": ((0.12, 0.24), (0.12, 5.76)),
    "E": ((7.88, 0.24), (7.88, 5.76)),
}


def only(*names):
    return {name: BOX[name] for name in names}


def build(*plans, size=(8, 6), material=KS, t=0.24, slab=CONCRETE, first=0, model=None, x=0.0, **options):
    """One plan of named walls for each storey. A wall is named after its storey too: 0S, 1S."""
    known, model = model is not None, model or Builder(**options)
    outline = rectangle(x, 0, x + size[0], size[1])
    for level, plan in enumerate(plans, first):
        z = level * STOREY
        if not known:
            model.storey("KG" if level < 0 else f"{level}.OG" if level else "EG", z)
        if level == first:
            model.slab(outline, z - 0.2, 0.2, CONCRETE, predefined_type="BASESLAB")
        for name, (start, end, *own) in plan.items():
            ends = ((point[0] + x, point[1]) for point in (start, end))
            model.wall(*ends, z, STOREY - 0.2, t, own[0] if own else material, name=f"{level}{name}")
        if slab:
            model.slab(outline, z + STOREY - 0.2, 0.2, slab)
    return model


def braced(model, site=SITE, **project):
    """The building's verdict, those of its shear walls by name, and the results."""
    results, walls = run(model, site={"wind": None, **site}, **project)
    (building,) = results.buildings
    own = {name: wall.verdicts["bracing"] for name, wall in walls.items() if "bracing" in wall.verdicts}
    assert "error" not in [cause.id for cause in building.verdicts["bracing"].causes]
    return building.verdicts["bracing"], own, results


def case_of(model, **project):
    """What the family receives."""
    with mock.patch.object(Bracing, "run", autospec=True, side_effect=Bracing.run) as spy:
        braced(model, **project)
    return spy.call_args.args[1]


def found(verdict, key):
    return (verdict.inputs | verdict.values)[key].value
