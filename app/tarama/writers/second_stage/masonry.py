"""The sheet of the masonry wall check."""

from collections.abc import Sequence

from screening_rules.second_stage.arithmetic import exceeds, reaches
from screening_rules.second_stage.masonry import (
    FRICTION,
    KNOWLEDGE,
    LEAST_LENGTH_RATIO,
    SHARE_LIMIT,
    SPECTRUM,
    MasonryBuilding,
    MasonryResult,
    Point,
    Wall,
)
from screening_rules.second_stage.quantities import AXES
from tarama.writers.second_stage.calculation import (
    Findings,
    Line,
    Listing,
    Section,
    Step,
    Words,
    decimals_to_tell,
)
from tarama.writers.second_stage.sketch import WIDTH, Bar, Place, Sketch, bar_sketch, clipped, ticks

_MOST_NAMED = 60


def masonry_findings(
    walls: Sequence[Wall], building: MasonryBuilding, result: MasonryResult, words: Words
) -> Findings:
    n, shares = words.number, result.failed_share
    shown = {a: words.share(shares[a], decimals_to_tell(100 * shares[a], 100 * SHARE_LIMIT, 1)) for a in AXES}
    bars = [
        Bar(words("along", axis=a), shares[a], SHARE_LIMIT, shown[a], exceeds(shares[a], SHARE_LIMIT))
        for a in AXES
    ]
    limit = words("limit_of", limit=words.share(SHARE_LIMIT, 0))
    base = [
        Step(words.input("weight"), "W" if building.weight else "W = ΣN", f"{n(result.weight, 2)} kN"),
        Step(
            words.input("base_shear"),
            f"Vb = A0·W·S / Ra = {words.exact(building.a0)}·{n(result.weight, 2)}·{n(SPECTRUM, 1)} / 2",
            f"{n(result.base_shear, 2)} kN",
        ),
    ]
    failing = [
        Step(
            words("along", axis=a),
            f"ΣV / Vb = {n(result.failed_shear[a], 2)} / {n(result.base_shear, 2)}",
            shown[a],
        )
        for a in AXES
    ]
    return Findings(
        verdict=words("risky" if result.risky else "not_risky"),
        reasons=[words("masonry_over" if result.risky else "masonry_within", x=shown["x"], y=shown["y"])],
        sketches=[
            _plan(walls, result, words),
            bar_sketch(words("failing_walls"), bars, [("solid", "ink", limit)], most=1),
        ],
        sections=[
            Section(words("earthquake_load"), "RYTEİE 3.3; DBYBHY 5.2.1", base),
            _torsion(building, result, words),
            _shear(walls, result, words),
            Section(words("failing_walls"), "RYTEİE 3.7.1", failing),
            _vertical(building, result, words),
            _length(building, result, words),
        ],
    )


def _torsion(building: MasonryBuilding, result: MasonryResult, words: Words) -> Section:
    n, shear = words.number, words.number(result.base_shear, 2)

    def point(at: Point) -> str:
        return f"({n(at[0], 3)}; {n(at[1], 3)}) m"

    (xg, yg), (xc, yc) = result.centre_of_mass, result.centre_of_rigidity
    steps = [
        *(
            Step(words("stiffness_along", axis=a), "ΣK = Σ k·A / h", f"{n(result.stiffness[a], 3)} m")
            for a in AXES
        ),
        Step(words("centre_of_rigidity"), "xC = Σ x·Ky / ΣKy; yC = Σ y·Kx / ΣKx", point((xc, yc))),
        Step(
            words.input("mass_centre"),
            "xG; yG" if building.mass_centre else "xG = Σ x·N / ΣN; yG = Σ y·N / ΣN",
            point((xg, yg)),
        ),
        Step(
            words("torsional_stiffness"),
            "J = Σ Kx·(y − yC)² + Σ Ky·(x − xC)²",
            f"{n(result.torsional_stiffness, 2)} m³",
        ),
        *(
            Step(
                words("torsion_along", axis=axis),
                f"M = Vb·({across}G − {across}C) = {shear}·({n(mass - rigidity, 4)})",
                f"{n(result.torsion[axis], 2)} kNm",
            )
            for axis, across, mass, rigidity in zip(AXES, "yx", (yg, xg), (yc, xc), strict=True)
        ),
    ]
    return Section(words("stiffness_and_torsion"), words("ministry_example"), steps)


def _shear(walls: Sequence[Wall], result: MasonryResult, words: Words) -> Section:
    n = words.number
    wall, own = max(
        zip(walls, result.walls, strict=True), key=lambda pair: pair[1].shear_stress / pair[1].shear_limit
    )
    xc, yc = result.centre_of_rigidity
    arm, k = wall.y - yc if wall.direction == "x" else wall.x - xc, n(own.stiffness, 3)
    direct = f"{n(result.base_shear, 2)}·{k} / {n(result.stiffness[wall.direction], 3)}"
    twisting = (
        f"({n(result.torsion[wall.direction], 2)})·{k}·({n(arm, 3)}) / {n(result.torsional_stiffness, 2)}"
    )
    steps = [
        Step(
            words("shear_of", name=wall.wall),
            f"V = Vb·K / ΣK + M·K·r / J = {direct} + {twisting}",
            f"{n(own.shear, 2)} kN",
        ),
        Step(
            words("its_stress"),
            f"τ = V / A = {n(own.shear, 2)} kN / {n(wall.area, 3)} m²",
            f"{n(own.shear_stress, 3)} MPa",
        ),
        Step(
            words("its_limit"),
            f"τem = {n(KNOWLEDGE, 1)}·(τ0 + {n(FRICTION, 1)}·σ) = "
            f"{n(KNOWLEDGE, 1)}·({words.exact(own.tau0)} + {n(FRICTION, 1)}·{n(own.vertical_stress, 3)})",
            f"{n(own.shear_limit, 3)} MPa",
        ),
    ]
    head = [words.input("wall"), words.input("direction"), "K (m)", "Vb·K/ΣK", "M·K·r/J", "V (kN)"]
    head += ["σ (MPa)", "τ (MPa)", "τem (MPa)", words("result")]
    lines = []
    for w in result.walls:
        places = decimals_to_tell(w.shear_stress, w.shear_limit, 3)
        forces = [n(force, 2) for force in (w.direct_shear, w.torsion_shear, w.shear)]
        stresses = [n(w.vertical_stress, 3), n(w.shear_stress, places), n(w.shear_limit, places)]
        lines.append(
            Line(
                [w.wall, w.direction, n(w.stiffness, 3), *forces, *stresses, words.passing(w.fails)], w.fails
            )
        )
    source = "RYTEİE 3.3; DBYBHY 5.3.3.4"
    return Section(words("wall_shear"), source, steps, [Listing(head, lines, 2)], words("worst_wall_worked"))


def _vertical(building: MasonryBuilding, result: MasonryResult, words: Words) -> Section:
    n, title, source = words.number, words("vertical_stress"), words("vertical_source")
    if result.fem is None:
        return Section(title, source, note=words("no_fem"))
    steps = [
        Step(words.input("fem"), "fem", f"{words.exact(result.fem)} MPa"),
        Step(
            words.input("storey_height"),
            "h" if building.storey_height else words("tallest_wall"),
            f"{n(result.storey_height, 2)} m",
        ),
    ]
    head = [
        words.input("wall"),
        "h / t",
        words("reduction"),
        "σ (MPa)",
        f"{n(KNOWLEDGE, 1)}·c·fem (MPa)",
        words("result"),
    ]
    lines = [
        Line(
            [
                w.wall,
                n(w.slenderness, 1),
                n(w.reduction, 3),
                n(w.vertical_stress, 3),
                n(w.vertical_limit, 3),
                words.passing(bool(w.fails_vertically)),
            ],
            bool(w.fails_vertically),
        )
        for w in result.walls
    ]
    return Section(title, source, steps, [Listing(head, lines)], words("no_part_of_verdict"))


def _length(building: MasonryBuilding, result: MasonryResult, words: Words) -> Section:
    n, area = words.number, words.number(result.floor_area, 2)
    steps = [
        Step(
            words.input("floor_area"),
            "A" if building.floor_area else words("rectangle_of_walls"),
            f"{area} m²",
        )
    ]
    for axis in AXES:
        ratio = result.length_ratio[axis]
        side = "≥" if reaches(ratio, LEAST_LENGTH_RATIO) else "<"
        figure = f"{n(ratio, 3)} {side} {n(LEAST_LENGTH_RATIO, 1)}"
        steps.append(
            Step(words("along", axis=axis), f"Σl / A = {n(result.wall_length[axis], 2)} / {area}", figure)
        )
    return Section(words("wall_length"), "DBYBHY 5.4.4", steps, note=words("no_part_of_verdict"))


def _plan(walls: Sequence[Wall], result: MasonryResult, words: Words) -> Sketch:
    halves = [
        (w.length / 2, w.thickness / 2) if w.direction == "x" else (w.thickness / 2, w.length / 2)
        for w in walls
    ]
    west, east = (
        f(w.x + s * h[0] for w, h in zip(walls, halves, strict=True)) for f, s in ((min, -1), (max, 1))
    )
    south, north = (
        f(w.y + s * h[1] for w, h in zip(walls, halves, strict=True)) for f, s in ((min, -1), (max, 1))
    )
    scale = min((WIDTH - 56) / (east - west), 300 / (north - south))
    left, bottom = (WIDTH - scale * (east - west)) / 2, 20 + scale * (north - south)

    def at(x: float, y: float) -> Place:
        return left + scale * (x - west), bottom - scale * (y - south)

    sketch = Sketch(words("wall_plan"), bottom + 46)
    for wall, (dx, dy), own in zip(walls, halves, result.walls, strict=True):
        corners = at(wall.x - dx, wall.y - dy), at(wall.x + dx, wall.y + dy)
        sketch.box(*corners, "fails" if own.fails else "surface", "fails" if own.fails else "holds")
    for wall in walls if len(walls) <= _MOST_NAMED else ():
        (x, y), gap, name = at(wall.x, wall.y), scale * wall.thickness / 2, clipped(wall.wall, 4)
        if wall.direction == "x":
            sketch.write(
                (x, y + (gap + 8) * (1 if 2 * wall.y < south + north else -1)), name, "middle", size=10
            )
        elif 2 * wall.x < west + east:
            sketch.write((x - gap - 3, y), name, "end", size=10)
        else:
            sketch.write((x + gap + 3, y), name, size=10)
    sketch.mark(at(*result.centre_of_mass), "ring", "ink")
    sketch.mark(at(*result.centre_of_rigidity), "cross", "ink")
    metres, y = ticks(east - west)[1], bottom + 32
    sketch.line([(4, y - 3), (4, y), (4 + scale * metres, y), (4 + scale * metres, y - 3)], "muted")
    sketch.write((10 + scale * metres, y), f"{words.exact(metres)} m")
    sketch.write((WIDTH - 4, y), words("plan_axes"), "end")
    sketch.legend(
        [
            ("box", "fails", words("wall_fails")),
            ("hollow_box", "holds", words("wall_holds")),
            ("ring", "ink", words.input("mass_centre")),
            ("cross", "ink", words("centre_of_rigidity")),
        ]
    )
    return sketch
