"""What the masonry checks say of a wall."""

from __future__ import annotations

from ifccheck.core.outcome import Basis, Check, Limit, Reason
from ifccheck.core.text import Text

# Strength and weight
PRODUCT = Text("Masonry product", "Mauerwerk")
NO_STRENGTH = Reason(
    "masonry_unknown",
    Text("Masonry strength not known", "Mauerwerksfestigkeit unbekannt"),
    Text("Give the material a product or an f_k.", "Für das Material product oder f_k angeben."),
)
STRENGTH = Text("Masonry strength to be confirmed", "Mauerwerksfestigkeit zu bestätigen")
NEEDS = Text(
    "Needs f_k ≥ {f_k:.3g} N/mm², e.g. {name}.", "Erforderlich ist f_k ≥ {f_k:.3g} N/mm², z. B. {name}."
)
WEIGHT = Text("Masonry weight to be confirmed", "Wichte des Mauerwerks zu bestätigen")
NEEDS_WEIGHT = Text(
    "Needs masonry of at least {weight:.3g} kN/m³. Confirm it with product or unit_weight.",
    "Erforderlich ist Mauerwerk mit mindestens {weight:.3g} kN/m³. Mit product oder unit_weight bestätigen.",
)
EVEN_IF_HEAVY = Text(
    "The least load shown is that of the lightest masonry. At {weight:.3g} kN/m³ the wall is not verified "
    "either. The walls above count as light until their product is named.",
    "Die kleinste Auflast gilt für das leichteste Mauerwerk. Auch mit {weight:.3g} kN/m³ gelingt der "
    "Nachweis nicht. Die Wände darüber gelten als leicht, bis ihr Produkt angegeben ist.",
)
LEAST_WEIGHT = Text("Least unit weight", "Kleinste Wichte")
EXCEPTION = Text(
    "Stiffness, creep and mortar count here too: {name} does not hold. Name the product.",
    "Hier zählen auch Steifigkeit, Kriechen und Mörtel: {name} genügt nicht. Bitte das Produkt angeben.",
)
WEAKEST = Text(
    "Holds with the weakest common product of the material, {name}.",
    "Der Nachweis gelingt mit dem schwächsten üblichen Produkt des Materials, {name}.",
)
BEST = Text(
    "Calculated with the best common product of the material, {name}.",
    "Gerechnet mit dem besten üblichen Produkt des Materials, {name}.",
)
LOCAL = Text(
    "The need is local, {where}; elsewhere f_k ≥ {f_k:.3g} N/mm² is enough.",
    "Das gilt nur örtlich, {where}; sonst genügt f_k ≥ {f_k:.3g} N/mm².",
)
UNDER = Text("under {loads}", "unter {loads}")
THE_LOAD = Text("the concentrated load", "der Einzellast")
IN_PIERS = Text("in pier {piers}", "in Pfeiler {piers}")
ONLY_AT = Text("The need is local, at pier {piers}.", "Das gilt nur örtlich, an Pfeiler {piers}.")

# The methods
GENERAL_METHOD = Basis(
    "masonry.general_method",
    Text("General method of DIN EN 1996-1-1/NA", "Allgemeines Verfahren nach DIN EN 1996-1-1/NA"),
)
GENERAL = Text(
    "The general method of DIN EN 1996-1-1/NA is used, which rests on unconfirmed rules. "
    "The simplified method gives no proof: {why}.",
    "Gerechnet mit dem allgemeinen Verfahren nach DIN EN 1996-1-1/NA, das auf unbestätigten Regeln beruht. "
    "Das vereinfachte Verfahren führt nicht zum Nachweis: {why}.",
)
NOT_LUMPED = Text(
    "1.4(G+Q) needs concrete slabs and q_k ≤ 3 kN/m², so 1.35G+1.5Q is used.",
    "1,4(G+Q) setzt Stahlbetondecken und q_k ≤ 3 kN/m² voraus; gerechnet wird mit 1,35G+1,5Q.",
)
TWO_SIDES = Text(
    "The wall counts as held at top and foot only: {why}.",
    "Die Wand gilt nur als zweiseitig gehalten: {why}.",
)
NO_SECOND_PROOF = Text(
    "The general method does not verify the wall either.",
    "Auch mit dem allgemeinen Verfahren gelingt der Nachweis nicht.",
)
OUTSIDE = Text("Outside every masonry method", "Außerhalb aller Mauerwerksverfahren")
OUTSIDE_DETAIL = Text(
    "No method applies: {why}. Check the geometry, or give the wall more thickness, bearing or restraint.",
    "Kein Verfahren ist anwendbar: {why}. Geometrie prüfen, oder Dicke, Auflager oder Halterung vergrößern.",
)
LEAST_BEARING = Text("Bearing depth in the general method", "Auflagertiefe im allgemeinen Verfahren")
DEEPER = Text("Deeper bearing needed", "Größere Auflagertiefe erforderlich")
DEEPER_DETAIL = Text(
    "The slab must bear at least {depth:.0f} mm deep.",
    "Die Decke muss mindestens {depth:.0f} mm tief aufliegen.",
)
NO_UNIT_HEIGHT = Reason(
    "unit_height",
    Text("Height of the units not given", "Steinhöhe nicht angegeben"),
    Text(
        "overlap is set, so unit_height is needed too.",
        "overlap ist gesetzt, daher wird auch unit_height benötigt.",
    ),
)

# Wind
WIND_MIN_LOAD = Text("Least load under wind", "Mindestauflast bei Wind")
WIND_BENDING = Text("Bending under wind and least load", "Biegung aus Wind bei kleinster Auflast")
WIND_BY_GENERAL = Text(
    "{why}, but the general method verifies the wall under wind.",
    "{why}; der Nachweis für Wind gelingt aber mit dem allgemeinen Verfahren.",
)
WIND_BY_INFILL = Text(
    "{why}, but the wall is verified under wind as an infill panel.",
    "{why}; der Nachweis für Wind gelingt aber als Ausfachungsfläche.",
)
WIND_NOT_CHECKED = Text(
    "Wind is not checked, because the infill rule does not cover the wall: {why}.",
    "Wind ist nicht nachgewiesen, weil die Ausfachungsregel die Wand nicht abdeckt: {why}.",
)
INFILL_UNITS = Reason(
    "infill_units",
    Text("Units and mortar of an infill panel", "Steine und Mörtel einer Ausfachung"),
    Text(
        "The infill rule needs units of class 4 or more, in thin-bed mortar or general-purpose mortar "
        "from M5.",
        "Die Ausfachungsregel setzt Steine ab Festigkeitsklasse 4 in Dünnbettmörtel "
        "oder Normalmörtel ab M5 voraus.",
    ),
)
WIND_BY_POSTS = Text(
    "{why}, so the wall spans between posts.", "{why}; die Wand spannt daher zwischen Aussteifungsstützen."
)
HELD_BY_POSTS = Text(
    "The posts also hold the wall against buckling, so they must be as stiff as a cross wall.",
    "Die Aussteifungsstützen halten die Wand auch gegen Knicken und müssen so steif wie eine Querwand sein.",
)
WIND_UNVERIFIED = Text(
    "The infill rule does not cover the wall ({why}), and posts would have to be less than 1 m apart.",
    "Die Ausfachungsregel deckt die Wand nicht ab ({why}), und Aussteifungsstützen müssten enger als 1 m "
    "stehen.",
)
NO_POSTS_HELP = Text(
    "Nor does it span sideways between the closest posts.",
    "Auch zwischen engsten Aussteifungsstützen trägt sie nicht waagerecht ab.",
)
STRIP_TOO_LIGHT = Text(
    "A vertical strip is too light for the wind",
    "Ein lotrechter Streifen ist für den Wind zu leicht",
)
OUTSIDE_SIMPLIFIED = Text(
    "it is outside the simplified method's limits", "sie liegt außerhalb des vereinfachten Verfahrens"
)
NOT_HELD = Text("it is not held on four sides", "sie ist nicht vierseitig gehalten")
WIND = Text("Wind to be confirmed", "Windlast zu bestätigen")
BEARABLE_WIND = Text("Wind that the wall can take, w_k", "Aufnehmbare Windlast w_k")
TAKES_WIND = Text(
    "No wind is given. The wall takes up to w_k = {wind:.2f} kN/m².",
    "Es ist kein Wind angegeben. Die Wand nimmt bis zu w_k = {wind:.2f} kN/m² auf.",
)
TAKES_LITTLE_WIND = Text(
    "The wall takes only w_k = {wind:.2f} kN/m², less than the {usual:.2f} kN/m² of wind zone 2. "
    "Give the wind with the key wind.",
    "Die Wand nimmt nur w_k = {wind:.2f} kN/m² auf, weniger als die {usual:.2f} kN/m² der Windzone 2. "
    "Die Windlast mit wind angeben.",
)

# Ring beams and posts
RING_BEAM = Text("Ring beam needed", "Ringbalken erforderlich")
RING_BEAM_LOAD = Text(
    "Horizontal design load at the top, for a ring beam",
    "Horizontale Bemessungslast am Wandkopf, für einen Ringbalken",
)
NEEDS_RING_BEAM = Text(
    "No concrete slab holds the top of the wall, so it needs a ring beam for {load:.2f} kN/m across the wall "
    "(design value). Confirm it with ring_beam = true.",
    "Keine Stahlbetondecke hält den Wandkopf, daher ist ein Ringbalken für {load:.2f} kN/m quer zur Wand "
    "nötig (Bemessungswert). Mit ring_beam = true bestätigen.",
)
POSTS = Text("Posts needed", "Aussteifungsstützen erforderlich")
NEEDS_POSTS = Text(
    "Needs posts at most {spacing:.3g} m apart, beside every opening and at free ends, held at top and foot. "
    "Each takes M_Ed = {moment:.1f} kNm and V_Ed = {shear:.1f} kN. Confirm them with post_spacing.",
    "Erforderlich sind Aussteifungsstützen im Abstand von höchstens {spacing:.3g} m, neben jeder Öffnung und "
    "an freien Enden, oben und unten gehalten. Jede erhält M_Ed = {moment:.1f} kNm und "
    "V_Ed = {shear:.1f} kN. Mit post_spacing bestätigen.",
)
POSTS_CARRY = Text(
    "The posts are not checked. Each takes M_Ed = {moment:.1f} kNm and V_Ed = {shear:.1f} kN.",
    "Die Aussteifungsstützen sind nicht nachgewiesen. Jede erhält M_Ed = {moment:.1f} kNm und "
    "V_Ed = {shear:.1f} kN.",
)
BETWEEN_POSTS = Text("Bending between posts", "Biegung zwischen Aussteifungsstützen")
POST_SPACING = Text("Greatest spacing of the posts", "Größter Abstand der Aussteifungsstützen")
POST_MOMENT = Text("Moment of a post M_Ed", "Moment einer Aussteifungsstütze M_Ed")
POST_SHEAR = Text("Reaction of a post V_Ed", "Auflagerkraft einer Aussteifungsstütze V_Ed")

# Seats
CONCENTRATED = Text("Concentrated load", "Teilflächenlast")
CONCENTRATED_OF = Text("Concentrated load of {name}", "Teilflächenlast aus {name}")
LINTEL = Text("Seat of a lintel", "Sturzauflager")
LINTEL_OF = Text("Seat of the lintel {name}", "Auflager des Sturzes {name}")
SEAT = Text("Longer lintel seats needed", "Längere Sturzauflager erforderlich")
SEAT_NEEDED = Text("Seat that the lintels need", "Erforderliche Auflagerlänge der Stürze")
NEEDS_SEAT = Text(
    "The lintel needs a seat of {cm:.0f} cm, or a padstone as long. Confirm it with lintel_seat or "
    "padstone_length.",
    "Der Sturz braucht {cm:.0f} cm Auflagerlänge oder ein ebenso langes Auflagerpolster. Mit lintel_seat "
    "oder padstone_length bestätigen.",
)
PADSTONE = Text("Padstone needed", "Auflagerpolster erforderlich")
PADSTONE_LENGTH = Text("Length that the padstone needs", "Erforderliche Länge des Auflagerpolsters")
NEEDS_PADSTONE = Text(
    "Locally, under {load}, the wall needs a padstone {cm:.0f} cm long. Confirm it with padstone_length.",
    "Örtlich, unter {load}, ist ein Auflagerpolster von {cm:.0f} cm nötig. Mit padstone_length bestätigen.",
)

_BROKEN = Text(
    "{title} {value:.4g}{unit}, required {relation} {limit:.4g}{unit}",
    "{title} {value:.4g}{unit}, gefordert {relation} {limit:.4g}{unit}",
)
_NOT_MET = Text(
    "{title} is not met ({demand:.1f} > {capacity:.1f} kN/m)",
    "{title} ist nicht eingehalten ({demand:.1f} > {capacity:.1f} kN/m)",
)


def broken(limit: Limit) -> Text:
    return _BROKEN(
        title=limit.title,
        value=float(limit.value),
        relation={"<=": "≤", ">=": "≥"}.get(limit.relation, limit.relation),
        limit=float(limit.limit),
        unit=f" {limit.unit}".rstrip(),
    )


def not_met(check: Check) -> Text:
    return _NOT_MET(title=check.title, demand=check.demand, capacity=check.capacity)
