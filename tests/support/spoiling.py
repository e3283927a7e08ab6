"""Buildings with one overloaded wall, and what exports do to them."""

import re
from dataclasses import dataclass, field, replace

from samples.builder import Builder
from tests.support.houses import CONCRETE, HEIGHT, KS, STOREY, rectangle

WEAK = "Mauerwerk schwach"
TARGET = "target"
CLASSES = [
    "IfcBuildingElementProxy", "IfcPlate", "IfcMember", "IfcCovering", "IfcChimney", "IfcGeographicElement",
    "IfcBuildingElementPart", "IfcFooting", "IfcSlab", "IfcWall", "IfcRoof", "IfcBeam", "IfcColumn",
]  # fmt: skip


@dataclass(frozen=True)
class Box:
    cls: str
    name: str
    plan: tuple  # x0, y0, x1, y1
    z: float
    height: float
    material: str | None
    level: int
    properties: dict = field(default_factory=dict)
    child_of: str = ""


@dataclass
class Export:
    boxes: list
    storeys: int
    options: dict = field(default_factory=dict)
    neighbour: tuple | None = None  # gap, drop, and whether it is an IfcBuilding of its own
    edits: list = field(default_factory=list)  # of the text

    def text(self):
        model = Builder(**self.options)
        _build(model, self.boxes, self.storeys)
        if self.neighbour:
            gap, drop, own = self.neighbour
            if own:
                model.building("Nachbar")
            x = max(box.plan[2] for box in self.boxes) + gap + 0.12
            boxes = [
                _moved(replace(box, name="neighbour"), x, -drop) for box in generated(2, 4, 4, False).boxes
            ]
            _build(model, boxes, 2, -drop)
        text = model.text()
        for edit in self.edits:
            text = edit(text)
        return text


def _build(model, boxes, storeys, base=0.0):
    levels = [model.storey(f"{n}. OG" if n else "EG", base + n * STOREY) for n in range(storeys)]
    built = {}
    for box in sorted(boxes, key=lambda box: bool(box.child_of)):
        place = {"part_of": built[box.child_of]} if box.child_of in built else {"storey": levels[box.level]}
        built[box.name] = model.prism(
            box.cls, rectangle(*box.plan), box.z, box.height, box.material,
            name=box.name, properties=box.properties, **place,
        )  # fmt: skip


def _moved(box, x, z=0.0):
    x0, y0, x1, y1 = box.plan
    return replace(box, plan=(x0 + x, y0, x1 + x, y1), z=box.z + z)


def generated(storeys, span, depth, soil):
    """Two bays. The wall between them on the ground floor is the target."""
    width, t = 2 * span, 0.12
    plans = {
        "S": (-t, -t, width + t, t),
        "N": (-t, depth - t, width + t, depth + t),
        "W": (-t, t, t, depth - t),
        "E": (width - t, t, width + t, depth - t),
        "M": (span - 0.0875, t, span + 0.0875, depth - t),
    }
    slab = (-t, -t, width + t, depth + t)
    boxes = [Box("IfcSlab", "base", slab, -0.2, 0.2, CONCRETE, 0)]
    for n in range(storeys):
        for side, plan in plans.items():
            name, material = (TARGET, WEAK) if (side, n) == ("M", 0) else (f"{side}{n}", KS)
            boxes.append(Box("IfcWall", name, plan, n * STOREY, HEIGHT, material, n))
        boxes.append(Box("IfcSlab", f"D{n}", slab, n * STOREY + HEIGHT, 0.2, CONCRETE, n))
    if soil:
        boxes.append(Box("IfcCovering", "Schicht", slab, storeys * STOREY, 0.5, "Substrat", storeys - 1))
    return Export(boxes, storeys)


def _pick(export, random, *classes):
    """An element that bears on the target more often than another."""
    boxes = [box for box in export.boxes if box.cls in classes and not box.properties and not box.child_of]
    near = [box for box in boxes if box.name.startswith((TARGET, "M", "D"))]
    return random.choice(near * 3 + boxes) if boxes else None


def _swap(export, old, *new):
    export.boxes = [box for box in export.boxes if box is not old] + list(new)


def change_class(export, random):
    if box := _pick(export, random, "IfcWall", "IfcSlab", "IfcCovering"):
        material = box.material if random.random() < 0.6 or box.name.startswith(TARGET) else None
        classes = CLASSES[:7] if box.cls == "IfcCovering" else CLASSES
        _swap(export, box, replace(box, cls=random.choice(classes), material=material))


def double(export, random):
    if box := _pick(export, random, "IfcWall", "IfcSlab"):
        export.boxes.append(_moved(replace(box, name=f"{box.name} copy"), random.choice([0, 0.001, 0.02])))


def split(export, random):
    if box := _pick(export, random, "IfcWall", "IfcSlab"):
        x0, y0, x1, y1 = box.plan
        if box.cls == "IfcWall" and x1 - x0 > y1 - y0:
            x = random.uniform(0.7 * x0 + 0.3 * x1, 0.3 * x0 + 0.7 * x1)
            plans = (x0, y0, x, y1), (x, y0, x1, y1)
        else:
            y = random.uniform(0.6 * y0 + 0.4 * y1, 0.4 * y0 + 0.6 * y1)
            plans = (x0, y0, x1, y), (x0, y, x1, y1)
        _swap(export, box, *(replace(box, plan=plan, name=f"{box.name} {i}") for i, plan in enumerate(plans)))


def stack(export, random):
    if (box := _pick(export, random, "IfcWall")) and box.height == HEIGHT:
        cut = random.choice([0.125, 0.3, 1.0, 2.25])
        upper = replace(box, z=box.z + cut, height=HEIGHT - cut, name=f"{box.name} upper")
        # The wall is overloaded at mid-height. Its first course does not buckle, and rightly passes.
        lower = f"{box.name} lower" if cut > 0.2 else f"course under {box.name}"
        _swap(export, box, replace(box, height=cut, name=lower), upper)


def drop_slab(export, random):
    name = f"D{random.randrange(export.storeys)}"
    export.boxes = [box for box in export.boxes if not box.name.startswith(name)]


def drop_storey(export, random):
    """Its storey stays. One empty level on top is normal, so it takes two there."""
    if export.storeys > 2:
        levels = random.choice([{1}, set(range(1, export.storeys))])
        export.boxes = [box for box in export.boxes if box.level not in levels]


def add_phase(export, random):
    stated = random.choice(
        [
            {"Pset_WallCommon": {"Status": random.choice(["DEMOLISH", "TEMPORARY"])}},
            {"ArchiCADProperties": {"Umbau-Status": "Abbruch"}},
            {"Phasing": {"Phase Demolished": "New Construction"}},
        ]
    )
    target = next(box for box in export.boxes if box.name.startswith(TARGET))
    cls = random.choice(["IfcWall", "IfcBuildingElementProxy"])
    old = Box(cls, "old", target.plan, 0.0, HEIGHT, KS, 0, stated)
    export.boxes.append(_moved(old, random.choice([0.0, 0.2, 1.5])))


def add_child(export, random):
    if box := _pick(export, random, "IfcWall", "IfcSlab"):
        _, y0, x1, _ = box.plan
        cls = random.choice([box.cls, "IfcBuildingElementPart", "IfcBeam"])
        plan = (x1, y0 + 0.5, x1 + 0.04, y0 + 1.5)
        export.boxes.append(Box(cls, "child", plan, box.z, 0.1, "XPS", box.level, child_of=box.name))


def add_neighbour(export, random):
    export.neighbour = random.choice([0.03, 2, 30]), random.choice([0, 3, -3]), random.random() < 0.5


def change_unit(export, random):
    export.options = {"unit": random.choice(["mm", "ft"]), "rotation": random.choice([0, 33])}
    library = "#99999=IFCPROJECTLIBRARY('1111111111111111111111',$,$,$,$,$,$,$,$);\nENDSEC;\nEND"
    old, new = random.choice([("", ""), (".MILLI.", "$"), ("ENDSEC;\nEND", library)])
    export.edits.append(lambda text: text.replace(old, new))


def break_reference(export, random):
    where, other, missing = random.random(), random.random(), random.random() < 0.5

    def edit(text):
        found = list(re.finditer(r"(?<=[(,]#)\d+", text))
        spot = found[int(where * len(found))]
        person = re.search(r"#(\d+)=IFCPERSON\(", text)[1]
        if missing and other < 0.5:
            return re.sub(rf"^#{spot[0]}=.*\n", "", text, flags=re.MULTILINE) if spot[0] != person else text
        return f"{text[: spot.start()]}{'888888' if missing else person}{text[spot.end() :]}"

    export.edits.append(edit)


SPOILERS = [
    change_class, change_class, double, split, stack, drop_slab, drop_storey, add_phase, add_child,
    add_neighbour, change_unit, break_reference,
]  # fmt: skip
