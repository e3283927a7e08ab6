"""The tolerances that decide geometry, each with its reason. Lengths are in m, and shares are bare numbers.

Limits that a standard sets are no tolerances: they stand beside their rule.
"""

# Arithmetic
TINY = 1e-12  # keeps a divisor from being zero
NIL = 1e-9  # a length, an area or a load this small is what floats leave of nothing
EXACT = 1e-6  # the same number, computed in two ways
GRID = 1e-5  # overlays snap to it, so that faces which touch leave no slivers
SNAPPED = 2e-5  # what snapping both faces can add to a thickness
HAIR = 1e-4  # far above the grid, and far below anything that is drawn
ON_LINE = 2e-4  # a point of a simplified outline may leave its line by a hair on each side
MM = 1e-3  # people draw to the millimetre, so less is no difference
SAME_SIZE = 2e-3  # two faces or sizes that were each rounded to the millimetre
SPECK = 0.004  # links run 1 mm too far, so that they surely cross; what they leave is no edge
TIE = 1e-3  # of a count or a rank, so that rounding never decides which way it goes
CELL_TIE = 0.01  # of a cell or a stretch, likewise
BIN = 0.05  # the resolution of everything that varies along a wall
BIN_TIE = 3e-3  # of a bin; a station on a bin's middle includes it, despite rounding
TRACE = 1e-3  # m², or a share of a panel: what two outlines that only touch have in common
SCRAP = 0.01  # m², or a share of a panel: an offcut of a slab that weighs nothing to speak of
LEAST_LOAD = 0.01  # kN or kN/m²; less changes no check
LEAST_SHOWN_LOAD = 0.005  # kN; less is printed as zero

# Angles
FLAT = 6.0  # degrees; flat roofs and ramps fall by less
PARALLEL = 0.1  # sine; walls within 6° run beside each other
BEAM_ALONG = 0.25  # sine; a beam within 15° lies on a wall lengthwise
JOINT_ANGLE = 0.3  # sine; supports that meet at under 17° continue each other
CORNER_ANGLE = 0.5  # sine; wind finds no corner in a bend of under 30°
ACROSS = 0.7  # sine; past 45° a line is more across another than along it
SAME_WAY = 0.9  # cosine; tells a direction from its normal, however it was rounded
ALONG_SPAN = 0.94  # cosine; a wall within 20° of the span takes no end of a plank
SIDE_FACE = 0.999  # cosine; a face within 2.5° of the wall's plane is its side
SAME_NORMAL = 0.9999  # cosine; triangles of one face, despite rounded corners
FACES_RUN = 0.5  # cosine; the facets of a curved face turn from their chord by under 60°
STEEPEST_ROOF = 0.17  # cosine; a face of over 80° is the edge of a slab
PLUMB = 0.02  # sine; a face within 1° is upright
LEANING_SHARE = 0.3  # of a wall's surface; less is chamfers and sloping tops

# What modelling leaves between things that touch
PART_JOINT = 0.005  # between the parts of one element
SLIVER = 0.01  # nothing this thin or short was meant as a body, a step or an overlap
BLOCK_JOINT = 0.012  # a mortar joint between blocks that are drawn one by one
SLAB_JOINT = 0.015  # a wider one parts two slabs, as between row houses
FLUSH = 0.02  # edges and levels that were meant to be the same
TOUCH = 0.03  # in plan, between a face and what lies against it
SLACK = 0.05  # by which a point may miss what it stands on, and a contact may be none
SHORT_OF_WALL = 0.08  # in plan; a slab edge with no other support was meant to reach a wall this near
GAP = 0.06  # in height, between things that rest on each other
NEAR = 0.1  # a plaster coat and a joint: the reach of a search for what touches in plan
SAME_LEVEL = 0.1  # members whose heights differ by less stand neither above nor below each other
LEAST_OVERLAP = 0.1  # along two members; a shorter overlap is only their ends meeting
LOWEST_SUPPORT = 0.15  # what reaches less far under a slab or a beam lies in it, and does not carry it
RAFTERS = 0.4  # between a roof's underside and what carries it
SLOPPY_GAP = 0.35  # a thick wall that ends this near a slab was probably meant to reach it

# Meshes and layers
NOMINAL = 9e-4  # by which a traced thickness may fall short of the size that is sold
WHOLE_MM = 5e-5  # a thickness this near a whole millimetre was typed, not traced
CURVE = 0.03  # how far a chord may leave a curved face
SHORTEST_CHORD = 0.15  # a shorter piece of a bent wall is its corner
THINNEST_CHORD = 0.4  # of the mean thickness; a thinner cut has met an edge
LONGEST_STUB = 1.0  # only a wall this short can be shorter than it is thick
POCKET = 0.36  # of height that a slab may take out of a wall without making it a thinner one
DEEPEST_PILASTER = 0.3  # what stands out more is a leg of a bent wall
THICKEST_WALL = 0.7  # faces farther apart may be two legs of a U
FILLED = 0.6  # of the area between two faces; less is mostly air
MAIN_FACE = 0.3  # of the largest face; smaller ones are steps and reveals
SHALLOW_NICHE = 0.03  # a shallower recess is a chase, however little it leaves
BEHIND_NICHE = 0.115  # thinner masonry behind a niche holds nothing
MINOR_PART = 0.1  # of the volume: lintels, levelling courses and the like
THINNEST_SOLID_LAYER = 0.05  # thinner masonry or concrete is a slip or a coat
THINNEST_BEARING_LAYER = 0.04  # thinner timber or steel is a board or a sheet
CONCRETE_COAT = 0.03  # a thinner layer of concrete is mortar, and no shell
THINNEST_LEAF = 0.08  # thinner facing hangs on the wall, and has no foot of its own
THICKEST_LINING = 0.125  # half a brick; such a leaf before a thick wall only lines it
THICKEST_FACING = 0.15  # thicker brickwork is the wall itself
THINNEST_COATED = 0.1  # a thinner wall has no room for two coats beside its core

# Walls
PARTITION = 0.115  # masonry this thin may be one
THINNEST_CONCRETE = 0.08  # thinner concrete is a cladding panel
UNKNOWN_PARTITION = 0.17  # a thinner wall of unknown material may be one of studs and boards
PARAPET = 1.8  # a lower wall with nothing on it misses no slab; a higher opening is a door
HEAD_HEIGHT = 1.9  # above a floor; a wall that passes it encloses a room
STOREY_HIGH = 2.0  # a higher wall is no parapet, and screens what lies behind it
LOWEST_STOREY = 1.5  # floors that lie closer are one split level
OTHER_STOREY = 1.0  # what lies this far above or below belongs to another level
PARTY_GAP = 0.15  # between the two leaves of a party wall
CAVITY = 0.3  # between a facing leaf and its wall, with the insulation
LINING = 0.35  # the deepest build-up on a bearing layer
CORNER = 0.3  # from a wall's end to the middle of the wall across it
OVERHANG = 1.0  # a slab that runs no farther past a wall is its eaves or its cornice
WALL_END = 0.35  # a slab that reaches no farther along a wall rests on the wall across it
WALL_JOINT = 0.45  # a wall ends at the face of the next, short of its centre line
ALONGSIDE = 0.4  # of a wall's length; what runs beside less of it is only near its end
MOST = 0.9  # of a length: all of it but its ends
LEAST_STACKED = 0.3  # of the thinner wall; with less overlap, one does not stand on the other
SAME_FOOT = 0.3  # walls of one storey stand on slab, screed or kicker
SAME_TOP = 0.35  # walls of one storey end under the slab or beside it
BELOW_HEAD = 0.5  # under a wall's top: clear of the slab and its ring beam
LOWEST_PIECE = 0.4  # a slab this near a wall's foot is what the wall stands on
INSIDE_ROOM = 0.6  # from a face: past a second leaf, and inside any room
PAST_SLAB_EDGE = 0.5  # from a face; a slab that still lies there runs on under the wall
SLEEVE = 0.3  # a hole no larger than this weakens a pier and does not split it
PIER_STEP = 0.6  # a larger step in the top of a wall starts another pier
LONGEST_UPRIGHT_CHASE = 1.0  # a longer recess runs along the wall
LEAST_NET = 0.05  # of a pier's section; keeps a pier that is all holes from dividing by zero
HIGHEST_SILL = 0.4  # an opening that starts lower is a door
LOWEST_EAVES = 0.6  # a gable that ends lower is held there by the roof
LOWEST_WALL = 0.5  # a lower wall or a lower part above the ground neither bends nor catches wind
DOUBLED = 0.5  # of the lower wall's height; walls that share less only reach into one slab
LONGEST_UNHELD = 4.5  # along a stair well, masonry spans sideways no farther than between cross walls
LONGEST_OVERHANG = 1.5  # of masonry; concrete stands out as far as it is high, or more

# Slabs
THINNEST_FLOOR = 0.06  # a thinner slab is a finish
THINNEST_BUILD_UP = 0.04  # thinner layers on a slab are no floor build-up
USUAL_FINISH = 0.2  # a wall may be drawn from the top of a finish that is not modelled
DEEPEST_SCREED = 0.3  # or from the top of one that is, with its insulation
DEEPEST_BUILD_UP = 0.6  # raised floors and roof insulation
DEEPEST_SLAB = 0.6  # transfer slabs and ribbed floors
DEEPEST_CEILING = 2.0  # a suspended ceiling hangs no lower
FLOOR_ZONE = 0.5  # an ordinary slab with its finishes: what is this near a floor is at its level
ON_FINISHES = 0.45  # above a slab or under a foot; what is this near still stands on it
LINK_HEIGHT = 0.7  # above and below a wall; no slab that touches it lies farther off
UNDER_TOPPING = 0.16  # between a slab and a solid layer on it, for insulation that is not modelled
FINISHED = 0.6  # of a slab or a panel: rooms' finishes stop at the walls
WHOLE = 0.97  # of a panel: a zone this large counts for all of it
ROOM_SHARE = 0.2  # of a panel or a room; less is the room next door
SLAB_STEP = 0.3  # planes of one roof, and slabs of one floor, step by less
SPLIT_LEVEL = 0.4  # a balcony or a landing lies this near the floor that holds it
THERMAL_BREAK = 0.6  # between a balcony and its floor lies the whole outer wall
LEVEL_SLAB = 0.8  # a slab of greater height slopes, so its height is not its thickness
THROUGH = 0.7  # of a slab's thickness; a shallower opening is a sunk area
LARGEST_SKYLIGHT = 6.0  # m²; a larger hole through every floor above is a courtyard
LARGEST_WELL = 30.0  # m²; a larger hole is open to the sky
SMALLEST_SLAB = 2.0  # m²; less is a step or a porch
SMALLEST_SAMPLED = 0.5  # m²; a smaller area acts at its middle
WALL_TOP = 0.7  # an uncovered strip narrower than this is the top of a wall, not a roof
SHORTEST_PILE = 1.0  # a lower block is a pad or a slab
PILE_SHAPE = 1.5  # height over width; a slab is never that slender
THICKEST_SHELL = 0.08  # a thinner precast slab is the shell of a lattice-girder floor
DEEPEST_GIRDER = 0.45  # what stands higher on a shell is no lattice girder
GIRDER_COVER = 0.03  # of topping over the girders
WIDEST_STRIP = 0.3  # between precast planks, over a wall; the topping runs across it
WIDEST_PLANK = 1.3  # precast planks are 1.20 m wide

# What is absent
FLOORED = 0.25  # of a storey's area; less slab than this is landings and balconies
BARE_SHARE = 0.2  # of a room's perimeter: about one of its four walls
RAFTER_SPACING = 1.5  # bars that lie farther apart carry no deck
SHORTEST_RAFTER = 1.5  # in plan; shorter bars are noggings, posts and fittings
LONGEST_RAFTER = 30.0  # in plan; no ridge is looked for farther from the eaves
TIE_BEAM = 1.5  # times a rafter's span; a shorter beam does not reach the other eaves

# Ground
LEAST_FILL = 0.3  # less is a plinth
DEEPEST_COVER = 4.0  # terrain that lies higher over a roof is misplaced
CRAWL_SPACE = 1.6  # walls lower than this under the ground floor are foundations
ON_GROUND = 0.5  # a slab that lies no higher above the ground rests on fill
PLINTH = 0.6  # a foot that is no higher above the ground stands on a foundation that is not modelled
WIDEST_BALCONY = 2.6  # a wider part of a raised slab lies on fill
WIDEST_PORCH = 1.5  # a narrower part of a ground floor hangs on the slab over the basement
LEAST_BASEMENT = 0.1  # of a slab; less is a pit under it
PAST_BALCONY = 3.2  # from a face; a slab that still lies there is no balcony
UNDER_BALCONY = 0.7  # of a wall's length, for all of it to be outdoors
PROBE_SPACING = 1.5  # along a wall; hardly a room is narrower
BESIDE_WALL = 1.0  # from a face: where the ground is read, and how far loose load may lie off
PAST_PIT = 4.0  # from a face, beyond a building pit that is dug out of the terrain
AROUND_BUILDING = 2.0  # in plan and below its lowest foot; terrain farther off says nothing of it

# Beams and columns
SHORTEST_BAR = 0.3  # a shorter beam or column is a pad or a fitting
LONGEST_COLUMN = 0.8  # in plan; a longer one may be a row of columns
WIDEST_BEAM = 1.2  # a wider one is a slab
BAR_END = 0.2  # of a bar's length: where its level is read
BAR_FALL = 0.03  # slope; beams under flat roofs fall by less
NOTCHED = 0.3  # of a beam's depth, by which it may be let into the beam under it
SHORTEST_BEAM_SPAN = 1.0  # bearings that lie closer act as one
SAME_BEARING = 0.5  # bearings that lie closer give an overhang no lever arm
LONGEST_SEAT = 0.3  # over more than this, the end of a beam does not press on its wall
LYING = 0.6  # a beam that lies on more of a wall is carried along it
LEAST_SEAT = 0.1  # a beam that is modelled up to a wall's face really reaches this far into it
BASE_PLATE = 0.2  # along which a column loads a beam
UNDER_FOOT = 0.3  # a support reaches at least this far under a foot, and a footing lies no lower
COLUMN_ON_FINISHES = 0.35  # a column may be drawn from the top of the finishes
EMBEDDED = 0.08  # a column this near the line of a wall or a beam gets its load through that
BESIDE_COLUMN = 0.6  # from a jamb to a column's centre; the lintel then rests on the column, not the stub
INNER_COLUMN = 1.0  # from the slab's edge; farther in, the slab runs on over it

# Panels and their supports
LONGEST_LINTEL = 3.5  # a wider gap in a wall leaves the slab without support
LINTEL_SEAT = 0.2  # usual for precast lintels
STUB = 0.2  # a wall may run this far past the centre line of the next
HALF_WALL = 0.26  # half a thick wall
LEAST_DRAWN = 0.4  # a panel no deeper than this is the edge of the slab, and is not drawn
RIM = 0.45  # of slab beyond the middle of an outer wall
SHORTEST_BAY = 0.8  # a field with a shorter span is only the slab's edge
SHORTEST_SPAN = 1.0  # less is a joint or a shaft, and clamps nothing
LEAST_BAY = 0.2  # of a pier's length; a bay beside less of it belongs to the next pier
LEAST_BAY_SHARE = 0.3  # likewise, as a share of a short pier
BOTH_SIDES = 0.75  # of a pier needs a span on each side to make it an intermediate support
BEARING_EXCEPTION = 0.2  # of a contact; a lesser depth along no more than this is a recess
FULLY_COVERED = 0.24  # a slab covers all of an outer wall this thick, and stops short in a thicker one
FULL_BEARING = 0.0015  # short of the thickness; depths are rounded to the millimetre
ONE_LINE = 0.3  # supports that lie this near one line give a slab no hold against tipping
ON_WALL = 0.3  # a point load this near a wall goes into it, whichever way the slab spans
FREE_SPAN = 2.5  # a deeper field with a free edge spans between its sides
LONGEST_REACH = 3.0  # that a balcony, or a slab on one line of support, stands out
LONGEST_CANTILEVER = 4.0  # a deeper field has found another way to carry its load
TAKES_ALL = 0.8  # of the slab in front of an edge, for that to be a cantilever
JOIST_OVERHANG = 2.0  # of a one-way floor beyond its last support
FARTHEST = 9.0  # no slab carries load farther to a support
LONGEST_RETURN = 4.0  # load that has gone a storey down never comes back up
RECTANGULAR = 0.9995  # of its box, for a panel to be solved as a rectangle
JOINT_SEARCH = 1.5 * WALL_JOINT  # two supports may both end short of their corner
SPAN_QUANTILE = 0.9  # of an edge's cells; the longest runs of a one-way panel are niches and doorways
OFF_MIDDLE = 0.53  # of a stretch; rays start off the round stations, where walls meet
INSET = 0.01  # walls that meet share a point; measured to just short of it, no tie is left
AT_INSET = 1.1 * INSET  # a cell that hits an edge this near its end lies past that end

# The plate analysis
PLATE_CELLS = 0.3, 0.6  # finer cells change hardly a pier's load by 2 %; coarser ones miss narrow strips
PLATE_ROOMS = 200.0  # m²; a larger floor gets larger cells
PLATE_AVERAGE = 1.0  # a plate's reaction has no finite peak, so engineers average it over a metre
PLATE_EVEN = 6.0  # over two storeys a peak spreads this far; a longer pier is evened out in parts

# Solids whose class does not tell what they are
LARGEST_FITTING = 0.6  # nothing smaller in every direction is a slab, a wall, a beam or a column
MOST_FACES = 400  # a body with more is an object, and its hull is outline enough
OPEN_SURFACE = 0.3  # of its area faces one way only; a solid with a few faces missing has less
STEEPEST_PLATE = 0.4  # cosine; a face of over 66° stands
MAIN_FACES = 0.55  # of a solid's surface; the two sides of a plate or a sheet are more than its edges
PLATE_FACES = 5.0  # times its outline: both sides of a steep roof; shelves have more
UPRIGHT_FILL = 0.4  # of its outline times its height; a gable fills half
SLENDER = 3.0  # length over thickness; a stouter solid is a post or a lump
NARROWEST_PLATE = 0.45  # the narrowest planks are 50 cm wide
THICKEST_PIER = 1.05  # a thicker solid is a block or a volume, and no wall or column
LONGEST_CHIMNEY = 1.5  # in plan; a longer one is a wall with flues
LEAST_FLOOR = 6.0  # m²; a smaller plate may be a table or a bed
THICKEST_SECTION = 0.04  # thicker steel or glass is an object that is drawn solid and built hollow
LIGHT_LAYER = 0.75  # kN/m²; the least allowance for finishes
HEAVIEST_BLOCK = 25.0  # kN; a cubic metre of anything, and more than any cupboard of solid wood
HEAVIEST_OBJECT = 75.0  # kN that a bed or a row of cupboards would weigh if they were concrete

# How finely load is spread
SMALLEST_CELL = 0.1  # finer cells change no reaction by a per cent
LARGEST_CELL = 0.25  # coarser ones miss piers
TILE = 6.0  # about a room: the cells that share one search for supports
OUTLINE_CELLS = 0.8  # of a cell; the steps of the grid vanish from a drawn outline
DRAWN_STEP = 0.25  # of the reactions along a wall; finer steps show on no plan
SAMPLE_SPACING = 0.5  # between the points that stand for an area
POINT_SPACING = 0.4  # between the point loads that stand for a wall on a slab
THROUGH_SLAB = 0.5  # over which load from above spreads before it reaches the wall
WALL_END_SPREAD = 1.0  # load from past the end of a wall is spread over this
LONGEST_EVEN = 8.0  # the load along a longer edge is evened out in parts

# Files that are joined
SAME_SITE = 100.0  # a misread map conversion puts a file farther away than this
FILES_TOUCH = 0.6  # the walls of two storeys are a floor apart, and that may be in no file
FIT_ABOVE = 0.15  # a slab this far over a wall still lies on it, on a bed or an edge block
FIT_BESIDE = 0.05  # files of different makers agree more closely than this
FIT_SPACING = 0.5  # along the walls; a pier has one
LEAST_OFFSET = 0.2  # less is the slab ending on the wall's middle, or on its inner leaf
LEAST_TURN = 0.5  # degrees; less is a rounded north angle
SAME_OUTLINE = 0.8  # a floor and its walls differ in size by two wall thicknesses at most
LIKE_IN_PLAN = 0.5  # of the building's box, for a file to be tried at its corners
LEAST_RISE = 0.35  # less is a floor's finishes, or a ring beam that is in no file
BETTER_FIT = 0.1  # of the probes that a move places; less is facing leaves and parapets
FIT_LOSS = 0.3  # of what a move gains; the right move loses only what met by chance
FIT_MARGIN = 0.02  # of the probes; by less, a move is no better than another
FIT_MARGIN_UP = 0.1  # likewise between levels, since storeys are alike
SAME_BODY = 0.01  # two exports of one element differ by less
SAME_VOLUME = 0.02  # as a share; curves are faceted differently
MOVED_ELEMENT = 1.0  # farther apart, two elements with one GlobalId were copied, not moved
MOST_SHIFTED = 0.8  # of the shared elements; where fewer have moved alike, the design has changed
SAME_STOREY = 0.6  # one file gives the raw floor, or the slab's underside, and another the finished floor

# Bracing
SHORTEST_SHEAR_WALL = 1.0  # a shorter pier is a post: it has 4 % of the stiffness of a wall of 3 m
APPENDAGE = 0.2  # of a storey's floors; less is a balcony, a canopy or a landing
