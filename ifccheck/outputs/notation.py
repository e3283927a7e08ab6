"""Sets the recorded steps as an engineer writes them, in plain text: `_` starts an index, `^` a power."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ifccheck.core.text import Lang
from ifccheck.results import tree

_GREEK = {
    **{"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η"},
    **{"theta": "θ", "kappa": "κ", "lambda": "λ", "lam": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π"},
    **{"rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω", "Phi": "Φ", "inf": "∞"},
}
# The masonry standard's reduction factors are capitals. Creep and friction keep the small letter.
_WHOLE = {
    **{"phi": "Φ", "phi_1": "Φ_1", "phi_2": "Φ_2", "phi_m": "Φ_m"},
    **{"Delta_T": "ΔT", "delta_l": "Δl", "cot_theta": "cot θ", "sqrt": "√", "atan": "arctan"},
}
_GERMAN = {
    **{"top": "Kopf", "mid": "Mitte", "foot": "Fuß", "slab": "Decke", "perm": "zul", "table": "Tab"},
    **{"sheet": "Haut", "beam": "Träger", "waler": "Gurt", "frame": "Bock", "clear": "licht"},
    **{"centres": "Achse", "share": "Anteil", "faces": "Seiten", "low": "red"},
}
_SPECS = [f".{digits}g" for digits in range(18)]
_RELATIONS = {"<=": "≤", ">=": "≥"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NAME = re.compile(r"\b[A-Za-z]\w*")
_WHOLE_POWER = re.compile(r"\*\*(\d+)(?![\d.])")
_SCIENTIFIC = re.compile(r"([\d.]+)e(-?)\+?0*(\d+)")
_TRIGONOMETRY = re.compile(r"\b(sin|cos|tan)\(")


class Fragment(NamedTuple):
    """The steps of one check, or those that belong to no check."""

    check: tree.CheckResult | None
    steps: tuple[tree.StepResult, ...]  # without the leading ones that an earlier fragment shows
    shared: tuple[tree.StepResult, ...] = ()  # those leading ones
    shared_with: tree.CheckResult | None = None  # the earlier check that starts with them


def digits(value: float, lang: Lang, significant: int = 4) -> str:
    """A number without exponent or trailing zeros. Whole digits are never rounded away."""
    text = format(value, _SPECS[significant])
    if "e" in text:
        text = f"{value:.0f}" if abs(value) >= 1 else f"{value:.{significant + 4}f}".rstrip("0").rstrip(".")
    if text[0] == "-":
        text = "0" if text == "-0" else "−" + text[1:]
    return text.replace(".", ",") if lang == "de" else text


def quantity(value: float, unit: str, lang: Lang, significant: int = 4) -> str:
    text = digits(value, lang, significant)
    return text + unit if unit in ("", "°") else f"{text} {unit}"


def compared(left: float, right: float, unit: str, lang: Lang) -> tuple[str, str]:
    """Two quantities, with as many digits as it takes to show that they differ."""
    for significant in range(4, 10):
        pair = quantity(left, unit, lang, significant), quantity(right, unit, lang, significant)
        if pair[0] != pair[1] or math.isclose(left, right):
            break
    return pair


def relation(ascii_relation: str) -> str:
    return _RELATIONS.get(ascii_relation, ascii_relation)


@cache
def symbol(name: str, lang: Lang = "en") -> str:
    """`gamma_M` becomes γ_M, and `n_Ed_top` n_Ed,top."""
    if name in _WHOLE:
        return _WHOLE[name]
    words = {**_GREEK, **_GERMAN} if lang == "de" else _GREEK
    base, *indices = (words.get(part, part) for part in name.split("_"))
    return f"{base}_{','.join(indices)}" if indices else base


@cache
def formula(expression: str, lang: Lang) -> str:
    """A step's `formula`."""
    angle = _TRIGONOMETRY.search(expression)
    return _NAME.sub(
        lambda name: "φ" if angle and name[0] == "phi" else symbol(name[0], lang), numbers(expression, lang)
    )


def numbers(expression: str, lang: Lang) -> str:
    """A step's `numbers`. A large model has many, so the common case is plain replacement."""
    text = expression
    if "e" in text:
        text = _SCIENTIFIC.sub(
            lambda found: f"({found[1]} * 10{(found[2] + found[3]).translate(_RAISED)})", text
        )
    if "**" in text:
        text = _WHOLE_POWER.sub(lambda found: found[1].translate(_RAISED), text).replace("**", "^")
    text = text.replace("*", "·").replace("-", "−").replace("sqrt(", "√(").replace("atan(", "arctan(")
    text = text.replace(" pi ", " π ")
    return text.replace(",", ";").replace(".", ",") if lang == "de" else text


def step_terms(step: tree.StepResult, lang: Lang) -> tuple[str, str, str, str]:
    """Symbol, formula, numbers and result. A term that says nothing new is empty."""
    name, written, has_numbers = _head(step.symbol, step.formula, lang)
    put_in = numbers(step.numbers, lang) if has_numbers and step.numbers != step.formula else ""
    return name, written, put_in, quantity(step.value, step.unit, lang)


@cache
def _head(name: str, expression: str, lang: Lang) -> tuple[str, str, bool]:
    written = "" if expression.replace(".", "").isdigit() else formula(expression, lang)
    return symbol(name, lang), written, not expression.isidentifier()


def step_line(step: tree.StepResult, lang: Lang) -> str:
    """symbol = formula = numbers = result"""
    return " = ".join(term for term in step_terms(step, lang) if term)


def parts(verdict: tree.Verdict) -> list[Fragment]:
    """The whole calculation, with the leading steps that checks share shown once."""
    found: list[Fragment] = []
    for check in verdict.checks:
        count, earlier = 0, None
        for part in found:
            # Demand and capacity always show.
            common = min(_common(check.steps, part.shared + part.steps), len(check.steps) - 2)
            if common > count:
                count, earlier = common, part.check
        found.append(Fragment(check, check.steps[count:], check.steps[:count], earlier))
    return [*found, Fragment(None, verdict.steps)] if verdict.steps else found


def _common(first: Sequence[tree.StepResult], second: Sequence[tree.StepResult]) -> int:
    count = 0
    for a, b in zip(first, second, strict=False):
        if a is not b and (a.value != b.value or a != b):
            break
        count += 1
    return count
