"""The manual's figures, as plain SVG text on a white ground. Coordinates are pixels, with y downwards.

tests/product/test_figures.py holds the product to each sign and direction that they show.
"""

import math
from collections.abc import Callable
from html import escape
from itertools import pairwise

Point = tuple[float, float]

INK, FAINT, LOAD, PRESSED = "#1f2328", "#59636e", "#b3261e", "#0b5cad"
MASONRY, SLAB, TINT, WHITE = "#f0e4d2", "#dde1e6", "#cfe2f6", "#ffffff"
SANS, MONO = "Helvetica, Arial, sans-serif", "Menlo, Consolas, 'DejaVu Sans Mono', monospace"


def _number(value: float) -> str:
    return f"{round(value, 1) + 0.0:g}"


def _points(points: tuple[Point, ...]) -> str:
    return " ".join(f"{_number(x)},{_number(y)}" for x, y in points)


class Figure:
    def __init__(self, width: int, height: int, title: str) -> None:
        self.parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
            f' role="img" font-family="{SANS}" font-size="14">',
            f"<title>{escape(title)}</title>",
            f'<rect width="{width}" height="{height}" fill="{WHITE}"/>',
        ]

    def svg(self) -> str:
        return "\n".join([*self.parts, "</svg>", ""])

    def line(self, *points: Point, colour: str = INK, width: float = 1, dashes: str = "") -> None:
        broken = f' stroke-dasharray="{dashes}"' if dashes else ""
        self.parts.append(
            f'<polyline points="{_points(points)}" fill="none" stroke="{colour}" stroke-width="{width}"{broken}/>'
        )

    def shape(self, *points: Point, fill: str = MASONRY, edge: str = INK) -> None:
        self.parts.append(f'<polygon points="{_points(points)}" fill="{fill}" stroke="{edge}"/>')

    def box(self, left: float, top: float, right: float, bottom: float, fill: str = MASONRY) -> None:
        self.shape((left, top), (right, top), (right, bottom), (left, bottom), fill=fill)

    def text(self, x: float, y: float, words: str, anchor: str = "middle", colour: str = INK, more: str = "") -> None:
        """Lines are parted by newlines. A key of the project file stands between backticks."""
        for row, line in enumerate(words.split("\n")):
            spans = "".join(
                f'<tspan font-family="{MONO}" font-size="13">{escape(part)}</tspan>' if odd % 2 else escape(part)
                for odd, part in enumerate(line.split("`"))
            )
            place = f'x="{_number(x)}" y="{_number(y + 18 * row)}"'
            self.parts.append(f'<text {place} text-anchor="{anchor}" fill="{colour}"{more}>{spans}</text>')

    def heading(self, x: float, words: str, y: float = 26) -> None:
        self.text(x, y, words, more=' font-weight="bold"')

    def head(self, behind: Point, tip: Point, colour: str, size: float = 10) -> None:
        (x, y), length = tip, math.dist(behind, tip)
        dx, dy = size * (x - behind[0]) / length, size * (y - behind[1]) / length
        corners = ((x - dx + side * dy, y - dy - side * dx) for side in (0.35, -0.35))
        self.shape(tip, *corners, fill=colour, edge="none")

    def arrow(self, tail: Point, tip: Point, width: float = 2, colour: str = LOAD) -> None:
        short = 1 - 6 / math.dist(tail, tip)
        neck = tail[0] + short * (tip[0] - tail[0]), tail[1] + short * (tip[1] - tail[1])
        self.line(tail, neck, colour=colour, width=width)
        self.head(tail, tip, colour, 6 + 3 * width)

    def couple(self, centre: Point, start: int, stop: int, radius: float = 30) -> None:
        """From one bearing to another, in degrees as on a compass: it is clockwise where they rise."""
        turns = (math.radians(start + (stop - start) * step / 16) for step in range(17))
        arc = [(centre[0] + radius * math.sin(turn), centre[1] - radius * math.cos(turn)) for turn in turns]
        self.line(*arc[:-1], colour=LOAD, width=2)
        self.head(arc[-3], arc[-1], LOAD, 12)

    def dimension(self, start: Point, stop: Point) -> None:
        self.line(start, stop, colour=FAINT)
        for x, y in (start, stop):
            self.line((x - 4, y + 4), (x + 4, y - 4), width=1.4)

    def witness(self, start: Point, stop: Point) -> None:
        self.line(start, stop, colour=FAINT, width=0.6)

    def centre_line(self, start: Point, stop: Point) -> None:
        self.line(start, stop, colour=FAINT, dashes="12 3 2 3")

    def pressed(self, *points: Point) -> None:
        self.line(*points, colour=PRESSED, width=4)

    def ground(self, left: float, right: float, y: float, down: int = 1) -> None:
        self.line((left, y), (right, y), width=2)
        for x in range(int(left) + 8, int(right) + 1, 8):
            self.line((x, y), (x - 8, y + 8 * down), colour=FAINT)

    def prop(self, x: float, y: float) -> None:
        """A support that holds a wall from its right, and lets it turn."""
        self.shape((x, y), (x + 14, y - 8), (x + 14, y + 8), fill=WHITE)
        self.line((x + 14, y - 12), (x + 14, y + 12), width=2)

    def pressure(self, x: float, top: int, bottom: int) -> None:
        self.line((x - 40, top), (x - 40, bottom), colour=LOAD)
        for step in range(7):
            y = top + (bottom - top) * step / 6
            self.arrow((x - 40, y), (x - 3, y), 1)

    def bent(self, x: float, top: float, bottom: float, half: float, sway: Callable[[float], float]) -> list[Point]:
        """A wall in section, swayed to the right by a function of the depth over the height. Gives its left face."""
        axis = [(x + sway(step / 20), top + (bottom - top) * step / 20) for step in range(21)]
        left = [(x - half, y) for x, y in axis]
        self.shape(*left, *((x + half, y) for x, y in reversed(axis)))
        return left


def out_of_plane() -> Figure:
    f = Figure(820, 460, "Positive loads out of plane, on a wall that is held at its top and on a cantilever")
    top, foot = 130, 340
    for x, side, title in ((150, -1, "Held at the top"), (690, 1, "`top_edge: free`")):
        f.heading(x - 10, title)
        f.box(x - 28, top, x + 28, foot)
        f.pressed((x + 28 * side, top), (x + 28 * side, foot))
        f.centre_line((x, 78), (x, foot))
        f.arrow((x + 20 * side, 62), (x + 20 * side, top))
        f.text(x + 20 * side, 54, "`axial_force`", colour=LOAD)
        f.dimension((x, 92), (x + 20 * side, 92))
        f.text(x - 10 * side, 96, "`eccentricity`", "start" if side < 0 else "end")
        f.pressure(x - 30, top + 4, foot - 12)
        f.text(x - 80, 235, "`lateral_pressure`", colour=LOAD, more=f' transform="rotate(-90 {x - 80} 235)"')
        f.text(x - 10, 412, f"compresses the {'loaded' if side < 0 else 'far'} face", colour=PRESSED)
    f.prop(178, top + 6)
    f.prop(178, foot - 6)
    f.ground(640, 740, foot)

    f.heading(405, "Moments")
    f.pressed(*f.bent(395, top, foot, 20, lambda depth: 80 * depth * (1 - depth)))
    f.couple((395, top - 6), 80, -80)
    f.couple((395, foot + 6), 100, 260)
    f.text(435, 108, "`moment_top`", "start", LOAD)
    f.text(445, 240, "`moment_mid`", "start", LOAD)
    f.text(435, 372, "`moment_bottom`", "start", LOAD)
    f.text(384, 230, "compressed\nface", "end", PRESSED)
    f.text(405, 412, "equal signs: single curvature", colour=PRESSED)
    f.text(405, 446, "Sections through the wall. Everything is positive as drawn.", colour=FAINT)
    return f


def in_plane() -> Figure:
    f = Figure(820, 400, "Positive loads in the plane of a wall, and their moment diagram")
    left, right, top, foot = 150, 410, 130, 320
    f.heading(280, "Elevation")
    f.box(left, top, right, foot)
    f.ground(left - 20, right + 20, foot)
    f.pressed((right, top), (right, foot))
    f.text(right - 10, 230, "compressed\nend", "end", PRESSED)
    f.arrow((280, 62), (280, top))
    f.text(280, 54, "`axial_force`", colour=LOAD)
    f.arrow((60, top), (left, top))
    f.text(92, top - 12, "`shear_force`", colour=LOAD)
    f.couple((280, top - 4), -80, 80, 42)
    f.text(328, 100, "`in_plane_moment_top`", "start", LOAD)
    f.dimension((120, top + 1), (120, foot))
    f.text(110, 230, "`height`", "end")
    f.text(left, 350, "heel", "start", FAINT)
    f.text(right, 350, "toe", "end", FAINT)

    f.heading(640, "Moment in plane")
    f.shape((540, top), (585, top), (690, foot), (540, foot), fill=TINT, edge=PRESSED)
    f.text(595, top + 4, "`in_plane_moment_top`", "start")
    f.text(540, foot + 22, "`in_plane_moment`\n= that at the top + shear × height", "start")
    f.text(405, 388, "Everything is positive as drawn.", colour=FAINT)
    return f


def eccentricities() -> Figure:
    f = Figure(820, 400, "The eccentricities of the load from above and of a floor, and the floor's bearing")
    top, foot = 200, 335
    for x, title in ((250, "A member: you give them"), (660, "A building: worked out from the bearing")):
        f.heading(x - 40, title)
        f.box(x - 90, top, x + 90, foot)
        f.box(x - 200, top - 44, x + 30, top, SLAB)
        f.text(x - 190, top - 17, "floor", "start", FAINT)
        f.centre_line((x, 66), (x, foot + 10))
        f.arrow((x - 50, 120), (x - 50, top))
        f.witness((x + 30, top), (x + 30, 306))
        f.dimension((x - 90, 300), (x + 30, 300))
        f.dimension((x - 90, 360), (x + 90, 360))
        f.text(x, 380, "`thickness`, t")
        f.dimension((x - 50, 136), (x, 136))
        f.witness((x, 136), (x + 14, 136))

    f.pressed((160, top), (160, foot))
    f.text(150, 232, "the face that\nthey compress", "end", PRESSED)
    f.arrow((226, 62), (226, top - 44))
    f.text(226, 54, "`axial_force`", colour=LOAD)
    f.dimension((226, 92), (250, 92))
    f.text(268, 96, "`eccentricity`", "start")
    f.text(190, 128, "`floor_load`", "end", LOAD)
    f.text(268, 140, "`floor_eccentricity`", "start")
    f.text(150, 304, "`floor_bearing`", "end")

    f.shape((570, top), (690, top), (570, top + 48), fill=TINT, edge=PRESSED)
    f.witness((610, top), (610, 272))
    f.dimension((570, 266), (610, 266))
    f.text(560, 226, "pressure", "end", PRESSED)
    f.text(560, 270, "a/3", "end")
    f.text(560, 304, "`bearing`, a", "end")
    f.text(600, 128, "its reaction", "end", LOAD)
    f.text(678, 140, "t/2 − a/3", "start")
    return f


def bearing() -> Figure:
    f = Figure(820, 380, "The dimensions of a bearing, in elevation and in section")
    left, right, top, seat, foot = 70, 400, 110, 150, 320
    f.heading(235, "Elevation")
    f.box(left, top, right, foot)
    spread, halfway = (foot - seat) / 4, (foot + seat) / 2
    f.shape((170, seat), (220, seat), (220 + spread, halfway), (170 - spread, halfway), fill=TINT, edge=PRESSED)
    f.text(195, halfway + 20, "checked as a wall, halfway down", colour=PRESSED)
    f.box(170, seat - 22, 220, seat, SLAB)
    f.ground(left - 10, right + 10, foot)
    f.arrow((195, 96), (195, seat - 22))
    for x in (left, 170, 220):
        f.witness((x, 76), (x, top if x == left else seat - 22))
    f.dimension((left, 82), (170, 82))
    f.dimension((170, 82), (220, 82))
    f.text(116, 70, "`edge_distance`")
    f.text(180, 70, "`bearing_length`", "start")
    f.text(226, 104, "`axial_force`", "start", LOAD)
    f.witness((220, seat), (376, seat))
    f.dimension((370, seat), (370, foot))
    f.text(360, 235, "`load_height`", more=' transform="rotate(-90 360 235)"')
    f.dimension((46, top), (46, foot))
    f.text(36, 215, "`height`", more=' transform="rotate(-90 36 215)"')
    f.dimension((left, 346), (right, 346))
    f.text(235, 366, "`length`")

    f.heading(630, "Section")
    f.box(560, seat, 700, foot)
    f.box(560, seat - 22, 650, seat, SLAB)
    f.centre_line((630, 76), (630, foot + 10))
    f.arrow((605, 62), (605, seat - 22))
    f.text(605, 54, "`axial_force`", colour=LOAD)
    f.dimension((605, 92), (630, 92))
    f.text(642, 96, "`eccentricity`", "start")
    f.witness((650, seat), (650, 186))
    f.dimension((560, 180), (650, 180))
    f.text(550, 184, "`bearing_width`", "end")
    f.dimension((560, 346), (700, 346))
    f.text(630, 366, "`thickness`")
    return f


def edges() -> Figure:
    f = Figure(820, 320, "The four edges of a wall, and the three ways in which an edge may be held")
    f.heading(225, "Elevation")
    f.box(105, 80, 345, 240)
    f.text(225, 70, "`top_edge`")
    f.text(225, 260, "`bottom_edge`")
    f.text(97, 164, "`left_edge`", "end")
    f.text(353, 164, "`right_edge`", "start")
    f.dimension((105, 220), (345, 220))
    f.text(225, 212, "`length`")
    f.dimension((320, 80), (320, 240))
    f.text(312, 150, "`height`", "end")

    f.heading(645, "The top edge in section, over a fixed foot")
    kinds: tuple[tuple[int, str, Callable[[float], float]], ...] = (
        (525, "`free`\nmoves\nand turns", lambda d: 8 * (3 - 4 * d + d**4)),
        (640, "`simple`\nturns, but\ndoes not move", lambda d: 62 * (d - 3 * d**3 + 2 * d**4)),
        (755, "`fixed`\nneither moves\nnor turns", lambda d: 220 * d**2 * (1 - d) ** 2),
    )
    for x, words, sway in kinds:
        f.bent(x, 80, 240, 8, sway)
        f.line((x - 8, 80), (x - 8, 240), colour=FAINT, dashes="4 3")
        f.ground(x - 24, x + 24, 240)
        f.arrow((x - 44, 160), (x - 12, 160), 1)
        f.text(x, 270, words)
    f.prop(648, 82)
    f.ground(731, 779, 80, -1)
    return f


def openings() -> Figure:
    f = Figure(820, 360, "The dimensions of an opening, and the parts into which it divides a wall")
    left, right, top, foot = 110, 710, 40, 290
    near, far, head, sill = 310, 510, 110, 210
    f.box(left, top, right, foot)
    f.box(near, head, far, sill, WHITE)
    for x in (near, far):
        f.line((x, top), (x, foot), colour=FAINT, dashes="4 3")
    f.box(near - 30, head - 16, far + 30, head, SLAB)
    f.ground(left - 10, right + 10, foot)
    for x, y, name in (
        (200, 170, "pier 1"),
        (640, 170, "pier 2"),
        (410, 72, "over opening 1"),
        (410, 256, "under opening 1"),
    ):
        f.text(x, y, name, colour=PRESSED)
    f.pressed((near - 30, head + 2), (near, head + 2))
    f.text(near - 36, head + 16, "lintel 1 left", "end", PRESSED)
    f.dimension((far, 80), (far + 30, 80))
    f.witness((far + 30, 74), (far + 30, head - 16))
    f.text(far + 40, 84, "`bearing`", "start")
    for (start, stop), name in zip(pairwise((left, near, far)), ("`left`", "`width`"), strict=True):
        f.dimension((start, 320), (stop, 320))
        f.witness((start, foot), (start, 326))
        f.witness((stop, foot), (stop, 326))
        f.text((start + stop) / 2, 340, name)
    for (start, stop), name in zip(pairwise((head, sill, foot)), ("`height`", "`sill`"), strict=True):
        f.dimension((far + 16, start), (far + 16, stop))
        f.text(far + 24, (start + stop) / 2 + 4, name, "start")
    f.witness((far, sill), (far + 22, sill))
    f.text(left - 8, 160, "`left_edge`", "end")
    f.text(right + 8, 160, "`right_edge`", "start")
    f.text(left - 8, 180, "(`from`)", "end", FAINT)
    f.text(right + 8, 180, "(`to`)", "start", FAINT)
    return f


def tutorial_plan() -> Figure:
    f = Figure(620, 380, "The ground storey of the tutorial's office, in plan")

    def at(x: float, y: float) -> Point:
        return 160 + 50 * x, 300 - 50 * y

    f.box(*at(-0.07, 5.07), *at(6.07, -0.07))
    f.box(*at(0.07, 4.93), *at(5.93, 0.07), WHITE)
    f.shape(at(0.09, 4.91), at(5.91, 4.91), at(5.91, 2.5), at(0.09, 2.5), fill=TINT, edge="none")
    f.shape(at(2.5, 0.1), at(3.5, 0.1), at(3.5, -0.1), at(2.5, -0.1), fill=WHITE, edge="none")
    for x in (2.5, 3.5):
        f.line(at(x, 0.07), at(x, -0.07))
    f.text(*at(3.7, 3.7), "Rear carries\n6 m × 2.5 m", colour=PRESSED)
    for end in (0.2, 4.8):
        f.arrow(at(1.4, 2.5), at(1.4, end), 1, INK)
    f.text(*at(1.55, 1.5), "`span: y`", "start")
    f.text(*at(3, 0.25), "door", colour=FAINT)
    f.text(*at(3, -0.5), "Front")
    f.text(*at(3, 5.25), "Rear")
    f.text(*at(-0.25, 2.4), "West", "end")
    f.text(*at(6.25, 2.4), "East", "start")
    for x, y in ((0, 0), (6, 0), (0, 5), (6, 5)):
        f.text(*at(x + (0.1 if x else -0.1), y + (0.25 if y else -0.5)), f"`[{x} m, {y} m]`", "start" if x else "end")
    for tip, label, name in (((75, 360), (82, 364), "x"), ((30, 315), (26, 308), "y")):
        f.arrow((30, 360), tip, 1, INK)
        f.text(*label, name, "start")
    return f


def figures() -> dict[str, str]:
    drawn = (out_of_plane, in_plane, eccentricities, bearing, edges, openings, tutorial_plan)
    return {f"figures/{draw.__name__.replace('_', '-')}.svg": draw().svg() for draw in drawn}
