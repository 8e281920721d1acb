"""Writes elliptic.tsv: values from Arb, through python-flint, for elliptic_test.go.

    python3 elliptic.py [ROWS_FOR_EACH_FUNCTION] > elliptic.tsv

A row has a name, exact arguments as pairs "re im", and the value to 60 digits of its modulus.
"""
import random
import sys
from collections.abc import Callable
from fractions import Fraction

from flint import acb, acb_series, arb, ctx, fmpq

Point = tuple[Fraction, Fraction]
DIGITS = 60
rng = random.Random(1)


def real() -> Fraction:
    return Fraction(rng.randint(-60, 60), rng.choice([7, 10, 16]))


def point() -> Point:
    """Half of them lie on the real axis, which has all the cuts, or very near it."""
    tiny = Fraction(rng.choice([-1, 1]), 10 ** rng.choice([3, 25]))
    x = rng.choice([real(), real(), real(), real() * 10 ** rng.choice([3, 12]), tiny, 1 + tiny, Fraction(0)])
    return x, rng.choice([real(), real(), real(), Fraction(0), Fraction(0), tiny])


def moderate() -> Point:
    return real(), rng.choice([real() / 3, Fraction(0)])


def nome() -> Point:
    size = rng.choice([Fraction(1, 1000), Fraction(1, 3), Fraction(2, 3), Fraction(9, 10), Fraction(999, 1000)])
    t = rng.choice([Fraction(0), real(), real()])
    size *= rng.choice([-1, 1])
    return size * (1 - t * t) / (1 + t * t), size * 2 * t / (1 + t * t)


def near_branch_point() -> Point:
    x = Fraction("-0.36787944117144232159552377016146086744581113103") + real() / 10 ** rng.choice([1, 2, 8, 30])
    return rng.choice([(x, Fraction(0)), (x, real() / 10 ** rng.choice([1, 9, 30])), point(), point()])


def among(*values: int) -> Callable[[], Point]:
    return lambda: (Fraction(rng.choice(values)), Fraction(0))


def whole(x: acb) -> int:
    return int(x.real.unique_fmpz())


def theta(kind: acb, z: acb, q: acb, order: acb) -> acb:
    r = whole(order)
    shifted = acb_series([z / arb.pi(), 1 / arb.pi()], prec=r + 1)
    terms = shifted.modular_theta(q.log() / acb(0, arb.pi()))[whole(kind) - 1].coeffs()
    return terms[r] * arb.fac_ui(r) if r < len(terms) else acb(0)


def euler_product(q: acb) -> acb:
    return (q.log() / acb(0, 2 * arb.pi())).modular_eta() / (q.log() / 24).exp()


def jacobi(kind: int) -> Callable[[acb, acb], acb]:
    def value(u: acb, m: acb) -> acb:
        tau = acb(0, 1) * (1 - m).elliptic_k() / m.elliptic_k()
        top, at_zero = (u / (2 * m.elliptic_k())).modular_theta(tau), acb(0).modular_theta(tau)
        return top[kind] / top[3] * (at_zero[3] / at_zero[kind] if kind else at_zero[2] / at_zero[1])

    return value


FUNCTIONS = {
    "agm": (acb.agm, among(-3, 2), point),
    "K": (acb.elliptic_k, point),
    "E": (acb.elliptic_e, point),
    "Pi": (acb.elliptic_pi, point, point),
    "F(phi)": (acb.elliptic_f, moderate, point),
    "E(phi)": (acb.elliptic_e_inc, moderate, point),
    "Pi(phi)": (acb.elliptic_pi_inc, moderate, moderate, moderate),
    "RF": (acb.elliptic_rf, point, point, point),
    "RD": (acb.elliptic_rd, point, point, point),
    "RG": (acb.elliptic_rg, point, point, point),
    "RJ": (acb.elliptic_rj, moderate, moderate, moderate, moderate),
    "sn": (jacobi(0), moderate, point),
    "cn": (jacobi(1), moderate, point),
    "dn": (jacobi(2), moderate, point),
    "theta": (theta, among(1, 2, 3, 4), moderate, nome, among(0, 0, 0, 1, 2, 7)),
    "euler": (euler_product, nome),
    "W": (lambda z, k: z.lambertw(whole(k)), near_branch_point, among(0, 0, 0, -1, -1, 1, 2, -3, 1000)),
}


def ball(x: Point) -> acb:
    return acb(*(arb(fmpq(part.numerator, part.denominator)) for part in x))


def main() -> None:
    rows = int(sys.argv[1]) if len(sys.argv) > 1 else 24
    ctx.prec = 400
    for name, (function, *draws) in FUNCTIONS.items():
        written = 0
        while written < rows:
            args = [draw() for draw in draws]
            value = function(*map(ball, args))
            if value.is_finite() and value.rad() < abs(value) / 10 ** (DIGITS + 3) and abs(abs(value).log()) < 20000:
                parts = (part.mid().str(DIGITS + 3, radius=False) for part in (value.real, value.imag))
                print(name, *(f"{re} {im}" for re, im in args), " ".join(parts), sep="\t")
                written += 1


if __name__ == "__main__":
    main()
