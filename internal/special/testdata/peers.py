"""Prints the microseconds of CPU time that mpmath and Arb take for the values of BenchmarkAt256Bits."""
import time
from collections.abc import Callable, Sequence

import mpmath
from flint import acb, ctx

mpmath.mp.prec = ctx.prec = 256
third, two_fifths, nine_sevenths = (mpmath.mpf(m) / n for m, n in [(1, 3), (2, 5), (9, 7)])
a, b, c = acb(1) / 3, acb(2) / 5, acb(9) / 7
PEERS: dict[str, tuple[Callable[[mpmath.mpc], object], Callable[[acb], object]]] = {
    "gamma": (mpmath.gamma, acb.gamma),
    "zeta": (mpmath.zeta, acb.zeta),
    "erf": (mpmath.erf, acb.erf),
    "besselj": (lambda z: mpmath.besselj(third, z), lambda z: z.bessel_j(a)),
    "hyp2f1": (lambda z: mpmath.hyp2f1(third, two_fifths, nine_sevenths, z), lambda z: z.hypgeom_2f1(a, b, c)),
    "ellipk": (mpmath.ellipk, acb.elliptic_k),
}


def microseconds[Z](function: Callable[[Z], object], points: Sequence[Z]) -> float:
    function(points[0])
    start = time.process_time()
    for z in points:
        function(z)
    return (time.process_time() - start) / len(points) * 1e6


for name, (in_mpmath, in_arb) in PEERS.items():
    slow = microseconds(in_mpmath, [mpmath.mpc(3, 1) / 7 + mpmath.mpf(k) / 10000 for k in range(1, 501)])
    fast = microseconds(in_arb, [acb(3, 1) / 7 + acb(k) / 10000 for k in range(1, 501)] * 4)
    print(f"{name}\tmpmath {slow:.0f}\tArb {fast:.1f}")
