"""Writes values of the gamma, zeta and hypergeometric functions from Arb (python-flint).

    python3 hypergeometric.py [ROWS_FOR_EACH_FUNCTION [SEED]] > hypergeometric.tsv

A row has a function, its exact arguments, and the real part, the imaginary part and the radius of its value.
"""
import random
import sys
from collections.abc import Callable
from fractions import Fraction

from flint import acb, acb_series, arb, ctx, fmpq

Point = tuple[Fraction, Fraction]
Draw = Callable[[], Point]
ZERO = Fraction(0)


def fraction(size: float) -> Fraction:
    denominator = random.choice([2, 3, 7, 10, 64, 1000003])
    return Fraction(round(random.uniform(-size, size) * denominator), denominator)


def number(size: float) -> Point:
    """Half of the numbers lie on an axis, or just beside the real one."""
    beside = Fraction(random.choice([-1, 1]), 10 ** random.choice([3, 30]))
    re, im = fraction(size), fraction(size)
    return random.choice([(re, im)] * 5 + [(re, ZERO)] * 3 + [(re, beside), (ZERO, im)])


def parameter() -> Point:
    """Integers and their neighbours are where formulas turn into limits."""
    whole = Fraction(random.randint(-6, 8))
    near = whole + Fraction(random.choice([-1, 1]), 10**20)
    return random.choice([(whole, ZERO)] * 3 + [(whole / 2, ZERO), (near, ZERO), number(40)] + [number(4)] * 4)


def argument() -> Point:
    re, im = number(random.choice([1, 3, 3, 10, 40, 150, 400]))
    scale = random.choice([1] * 8 + [Fraction(1, 10**12), 100])
    return re * scale, im * scale


def near_unit_circle() -> Point:
    one, root = Fraction(1), Fraction(866, 1000)
    re, im = number(1)
    corners = [(one, ZERO), (-one, ZERO), (one / 2, root), (one / 2, -root), (2 * one, ZERO), (one + re / 10**9, im / 10**9)]
    return random.choice([random.choice(corners)] * 2 + [number(1), number(2), number(2), number(5), number(1000)])


def in_unit_disc() -> Point:
    return random.choice([number(0.7), number(0.7), (Fraction(-1), ZERO), (Fraction(3, 5), Fraction(-4, 5)), (Fraction(-3, 2), ZERO)])


def order() -> Point:
    return Fraction(random.choice([0, 1, 1, 2, 3, 12])), ZERO


def moderate() -> Point:
    return number(random.choice([2, 5, 30]))


def whole(x: acb) -> int:
    return int(x.real.unique_fmpz())


def zeta_derivative(s: acb, a: acb, n: acb) -> acb:
    ctx.cap = whole(n) + 1
    return acb_series([s, 1]).zeta(a)[whole(n)] * (n + 1).gamma()


def gauss(a: acb, b: acb, c: acb, z: acb, regularized: bool = False) -> acb:
    """Arb must be told of the integer differences that rounding hides."""
    hints = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
    return z.hypgeom_2f1(a, b, c, regularized=regularized, **{name: x.contains_integer() for name, x in hints.items()})


FUNCTIONS: dict[str, tuple[list[Draw], Callable[..., acb]]] = {
    "gamma": ([argument], acb.gamma),
    "rgamma": ([argument], acb.rgamma),
    "loggamma": ([argument], acb.lgamma),
    "digamma": ([argument], acb.digamma),
    "polygamma": ([order, moderate], lambda n, z: z.polygamma(n)),
    "barnesg": ([moderate], acb.barnes_g),
    "riemann": ([argument], acb.zeta),
    "hurwitz": ([parameter, moderate], acb.zeta),
    "zeta": ([parameter, moderate, order], zeta_derivative),
    "polylog": ([parameter, near_unit_circle], lambda s, z: z.polylog(s)),
    "classical": ([lambda: (Fraction(random.randint(1, 6)), ZERO), near_unit_circle], lambda s, z: z.polylog(s)),
    "lerch": ([in_unit_disc, lambda: number(4), lambda: number(4)], acb.lerch_phi),
    "erf": ([argument], acb.erf),
    "erfc": ([argument], acb.erfc),
    "fresnels": ([moderate], acb.fresnel_s),
    "fresnelc": ([moderate], acb.fresnel_c),
    "ei": ([argument], acb.ei),
    "si": ([argument], acb.si),
    "ci": ([argument], acb.ci),
    "besselj": ([parameter, argument], lambda nu, z: z.bessel_j(nu)),
    "bessely": ([parameter, argument], lambda nu, z: z.bessel_y(nu)),
    "besseli": ([parameter, argument], lambda nu, z: z.bessel_i(nu)),
    "besselk": ([parameter, argument], lambda nu, z: z.bessel_k(nu)),
    "hankel1": ([parameter, argument], lambda nu, z: z.bessel_j(nu) + 1j * z.bessel_y(nu)),
    "hankel2": ([parameter, argument], lambda nu, z: z.bessel_j(nu) - 1j * z.bessel_y(nu)),
    "ai": ([argument], lambda z: z.airy()[0]),
    "ai'": ([argument], lambda z: z.airy()[1]),
    "bi": ([argument], lambda z: z.airy()[2]),
    "bi'": ([argument], lambda z: z.airy()[3]),
    "0f1": ([parameter, argument], lambda b, z: z.hypgeom_0f1(b)),
    "1f1": ([parameter, parameter, argument], lambda a, b, z: z.hypgeom_1f1(a, b)),
    "hyperu": ([parameter, parameter, argument], lambda a, b, z: z.hypgeom_u(a, b)),
    "2f1": ([parameter] * 3 + [near_unit_circle], gauss),
    "regularized": ([parameter] * 3 + [near_unit_circle], lambda *x: gauss(*x, regularized=True)),
    "2f2": ([parameter] * 4 + [moderate], lambda *x: x[4].hypgeom(list(x[:2]), list(x[2:4]))),
    "3f2": ([parameter] * 5 + [lambda: number(0.9)], lambda *x: x[5].hypgeom(list(x[:3]), list(x[3:5]))),
}


def value(function: Callable[..., acb], points: list[Point], bits: int) -> acb | None:
    """Returns the value to that many bits, or None if it is a pole, a zero, or far out of range."""
    for ctx.prec in (2 * bits, 6 * bits):
        z = function(*(acb(*(arb(fmpq(x.numerator, x.denominator)) for x in point)) for point in points))
        if z.is_finite() and z != 0 and z.rel_accuracy_bits() > bits:
            return z if abs(abs(z).log()) < 100000 else None
    return None


def main(rows: int = 24, seed: int = 1) -> None:
    random.seed(seed)
    for name, (draws, function) in FUNCTIONS.items():
        written = 0
        while written < rows * (1 + len(draws)) // 3:
            digits = 400 if written == 0 else 80
            points = [draw() for draw in draws]
            z = value(function, points, 4 * digits)
            if z is not None:
                parts = [x.mid().str(digits, radius=False) if abs(x) > abs(z) / 10**digits else "0" for x in (z.real, z.imag)]
                radius = (abs(z) * 20 / 10**digits).mid().str(2, radius=False)
                print(name, " ".join(f"{re},{im}" for re, im in points), *parts, radius, sep="\t")
                written += 1


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
