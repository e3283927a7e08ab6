"""Results made by hand, for the tests of the report."""

from ifccheck.results import tree
from ifccheck.results.labels import SCOPE

HOSTILE = '</script><script>alert(1)</script><img src=x onerror=alert(2)><!-- "{{ 7*7 }}" =1+1'
REMEDY = '[[walls]]\nselect = "Low$1"\nthickness = "0.3 m"\n'
STEPS = (
    tree.StepResult(
        "f_d", "zeta * f_k / gamma_M", "0.85 * 3 / 1.5", 1.7, "N/mm²", "DIN EN 1996-3/NA, 4.2.2.2"
    ),
    tree.StepResult("n_Rd", "1000 * phi * t * f_d", "1000 * 0.5 * 0.2 * 1.7", 170.0, "kN/m", "NA.C", True),
)


def wall(guid, status="pass", ratio=0.5, y=0.0, storey="EG", **fields):
    """10 m long, along x."""
    check = tree.CheckResult(
        **{"id": "masonry.top", "title": "Top", "unit": "kN/m", "steps": STEPS},
        **{"demand": 170 * ratio, "capacity": 170, "utilization": ratio, "passed": ratio <= 1},
    )
    outline = (((0, 0), (10, 0), (10, 2.5), (0, 2.5)),)
    usual = {
        "name": f"Wall {guid}",
        "governing": check.id,
        "checks": (check,),
        "inputs": {"thickness": tree.Value(0.2, "m", "model", "Thickness t")},
        "runs": (tree.Run(storey, (0, y), (10, y), 0.2, outline),),
        "piers": (tree.PierResult("1", 0, 0, 10, 0, 2.5, 40, 12.5, ratio),),
    }
    return tree.WallResult(guid=guid, status=status, utilization=ratio, storey=storey, **{**usual, **fields})


def house(lang="en"):
    """Three walls on the ground floor, at y = 0, 4 and 8. The middle one fails, under a wall above."""
    low = wall(
        *("Low$1", "fail", 1.002, 4),
        loads=tree.WallLoads(top=tree.Forces(400, 125)),
        origins=(tree.Origin("Up", "Wall Up", "wall", 400, 125),),
        remedies=(tree.Remedy(text="Thicker", project=REMEDY, utilization=0.7),),
        assumptions=("snow",),
        formwork=tree.Verdict(status="conditional", message="Needs more ties."),
    )
    strip = (((0, 2), (10, 2), (10, 6), (0, 6)),)
    slab = tree.Slab(
        **{"guids": ("S",), "name": "Slab", "storey": "EG", "kind": "floor", "level": 2.5, "g": 6, "q": 2},
        outline=strip,
        tributaries=(tree.Tributary("Low$1", 40, strip),),
    )
    return tree.Results(
        lang=lang,
        model="house.ifc",
        storeys=(tree.StoreyResult(name="EG", elevation=0), tree.StoreyResult(name="OG", elevation=2.7)),
        walls=(
            wall("South", ratio=0.9),
            low,
            wall("North", "conditional", 0.3, 8),
            wall("Up", y=4, storey="OG"),
        ),
        slabs=(slab,),
        assumptions=(tree.AssumptionResult(id="snow", text="Snow is light.", key="site.snow", walls=1),),
        warnings=("A beam hangs in the air.",),
        scope=SCOPE.render(lang),
    )


def panel(page, name):
    page.locator("#wall-name", has_text=name).wait_for()
    return " ".join(page.inner_text("#wall").split())


def untidy_sheets(page):
    """Those that overflow, end with a heading, or are filled by less than a quarter."""
    return page.eval_on_selector_all(
        ".sheet",
        """(sheets) => sheets.filter(({ children: [, flow, footer] }) => (
            flow.getBoundingClientRect().bottom > footer.getBoundingClientRect().top
            || flow.lastElementChild.matches("h2, h3, h4")
            || flow.offsetHeight < flow.parentElement.offsetHeight / 4
        )).map((sheet) => sheet.lastChild.textContent)""",
    )
