#!/usr/bin/env python3
"""Run fragmint, SymPy and Maxima on the paper's integrands and fragments.

Needs Python 3.11, SymPy, and Maxima with its share packages. A rival "solves" a case if it
returns a closed form in time; its answer is not verified. Rivals are timed without their
start-up, fragmint with it.
"""

from __future__ import annotations

import argparse
import itertools
import json
import multiprocessing
import re
import statistics
import subprocess
import time
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import sympy

PAPER = Path(__file__).resolve().parent.parent / "assets" / "paper.toml"
MAXIMA_START_UP = 8.0
MAXIMA_PREAMBLE = """
:lisp (defun retrieve (&rest question) (merror "asks a question"))
display2d: false$ pi: %pi$
besselj(n, z) := bessel_j(n, z)$ bessely(n, z) := bessel_y(n, z)$
besseli(n, z) := bessel_i(n, z)$ besselk(n, z) := bessel_k(n, z)$
airyai(z) := airy_ai(z)$ airybi(z) := airy_bi(z)$
ellipk(z) := elliptic_kc(z^2)$ ellipe(z) := elliptic_ec(z^2)$
hyp2f1(a, b, c, z) := hypergeometric([a, b], [c], z)$
legendrep([u]) := if length(u) = 2 then apply(legendre_p, u) else apply(assoc_legendre_p, u)$
legendreq([u]) := if length(u) = 2 then apply(legendre_q, u) else apply(assoc_legendre_q, u)$
"""
SYMPY_NAMES: dict[str, object] = {
    "ellipk": lambda k: sympy.elliptic_k(k**2),
    "ellipe": lambda k: sympy.elliptic_e(k**2),
    "hyp2f1": lambda a, b, c, z: sympy.hyper([a, b], [c], z),
    "legendrep": lambda *u: sympy.legendre(*u) if len(u) == 2 else sympy.assoc_legendre(*u),
    "beta": sympy.Symbol("beta"),
}


@dataclass(frozen=True, order=True)
class Case:
    """An integrand, or the left side of an equation in y."""

    formula: str
    var: str

    @property
    def is_equation(self) -> bool:
        return "y'" in self.formula

    def spelt(self, derivative: str) -> str:
        """With `derivative`, formatted with the order, for y, y' and y''."""
        return re.sub(r"\by('*)", lambda found: derivative.format(len(found[1])), self.formula)


# The seconds that a solution took, or None.
Solver = Callable[[Case, float], "float | None"]


def integrands() -> list[Case]:
    sections = tomllib.loads(PAPER.read_text(encoding="utf-8"))["section"]
    return sorted({Case(one["integrand"], one["var"]) for section in sections for one in section["integral"]})


def fragments(binary: str) -> list[Case]:
    """Those with a derivative and at least two terms, without repeats."""
    listed = json.loads(subprocess.check_output([binary, "list", "--format=json"]))["equations"]
    distinct: dict[object, Case] = {}
    for equation in (equation for equation in listed if not equation["own"]):
        for count in range(2, len(equation["terms"]) + 1):
            for terms in itertools.combinations(equation["terms"], count):
                case = Case("+".join(f"({term})" for term in terms), equation["var"])
                if case.is_equation and (terms[0] == "y''" or not all("'" in term for term in terms)):
                    left = sympy.sympify(case.spelt("y{}"), SYMPY_NAMES).subs(case.var, "x")
                    distinct.setdefault(sympy.cancel(left), case)
    return list(distinct.values())


def by_fragmint(binary: str) -> Solver:
    def solver(case: Case, seconds: float) -> float | None:
        command = [binary, "solve" if case.is_equation else "integrate", f"({case.formula})"]
        flags = [f"--var={case.var}", f"--timeout={seconds}", "--format=json"]
        start = time.perf_counter()
        done = subprocess.run(command + flags, capture_output=True, text=True)
        spent = time.perf_counter() - start
        return spent if done.returncode == 0 and '"closed_form": false' not in done.stdout else None

    return solver


def sympy_attempt(case: Case) -> float | None:
    var = sympy.Symbol(case.var)
    formula = sympy.sympify(case.spelt(f"diff(y({var}), {var}, {{}})"), SYMPY_NAMES)
    start = time.perf_counter()
    try:
        answer = sympy.dsolve(formula) if case.is_equation else sympy.integrate(formula, var)
    except Exception:  # SymPy gives up with errors of many kinds
        return None
    spent = time.perf_counter() - start
    return None if answer.has(sympy.Integral, sympy.Order) else spent


def by_sympy(case: Case, seconds: float) -> float | None:
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(sympy_attempt, [case]).get(seconds)
        except multiprocessing.TimeoutError:
            return None


def by_maxima(case: Case, seconds: float) -> float | None:
    formula = case.spelt(f"'diff(y, {case.var}, {{}})")
    call = f"contrib_ode({formula} = 0, y, {case.var})" if case.is_equation else f"integrate({formula}, {case.var})"
    script = f"""{MAXIMA_PREAMBLE} {"load(contrib_ode)$" if case.is_equation else ""}
        start: elapsed_real_time()$ answer: errcatch({call})$
        if answer # [] and answer # [false] and freeof(nounify(integrate), nounify(sum), answer)
        then print("solved in", elapsed_real_time() - start)$"""
    try:
        command = ["maxima", "--very-quiet"]
        done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=seconds + MAXIMA_START_UP)
    except subprocess.TimeoutExpired:
        return None
    found = re.search(r"solved in\s+(\S+)", done.stdout)
    return float(found[1]) if found and float(found[1]) <= seconds else None


def report(title: str, cases: list[Case], solvers: dict[str, Solver], seconds: float) -> None:
    print(f"\n| {len(cases)} {title} | solved | median time | median ratio to fragmint |\n|---|---|---|---|")
    ours: list[float | None] = []
    for name, solver in solvers.items():
        times = [solver(case, seconds) for case in cases]
        ours = ours or times
        solved = [spent for spent in times if spent is not None]
        ratios = [spent / own for spent, own in zip(times, ours) if spent is not None and own]
        median = f"{1000 * statistics.median(solved):.1f} ms" if solved else "–"
        ratio = f"{statistics.median(ratios):.3g}" if ratios else "–"
        print(f"| {name} | {len(solved)} | {median} | {ratio} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="a release build of fragmint")
    parser.add_argument("--seconds", type=float, default=10, help="time allowed for each case")
    parser.add_argument("--only", choices=["integrands", "fragments"])
    args = parser.parse_args()
    solvers = {"fragmint": by_fragmint(args.binary), f"SymPy {sympy.__version__}": by_sympy, "Maxima": by_maxima}
    for title, cases in (("integrands", integrands()), ("fragments", fragments(args.binary))):
        if args.only in (None, title):
            report(title, cases, solvers, args.seconds)


if __name__ == "__main__":
    main()
