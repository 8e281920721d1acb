import functools
import math
import operator
import threading
from fractions import Fraction

from mpmath import mp


class Exact:
    """(re + i*im) * pi**power with rational parts, so that 1/2 is no float and
    momenta can be compared. What cannot stay exact becomes an mpf or an mpc."""

    MAX_BITS = 20000

    def __init__(self, re, im=0, power=0):
        self.re, self.im, self.power = Fraction(re), Fraction(im), power if re or im else 0
        self.key = (re.numerator, re.denominator, im.numerator, im.denominator, self.power)
        self.bits = max(map(int.bit_length, self.key))
        self.rational = not self.im and not self.power

    def _mpmath_(self, *_):
        value = mp.fdiv(self.re.numerator, self.re.denominator)
        if self.im:
            value = mp.mpc(value, mp.fdiv(self.im.numerator, self.im.denominator))
        return value * mp.pi**self.power if self.power else value

    def combine(self, other, operation, reflected=False):
        if not isinstance(other, (Exact, int, float, complex, Fraction, mp.mpf, mp.mpc)):
            return NotImplemented
        x, y = (exact(other), self) if reflected else (self, exact(other))
        if isinstance(x, Exact) and isinstance(y, Exact) and x.bits + y.bits < self.MAX_BITS:
            result = x.exactly(operation, y)
            if result is not None:
                return result
        return operation(mp.convert(x), mp.convert(y))

    def exactly(x, operation, y):
        if x.rational and y.rational and operation is not operator.pow:
            return exact(operation(x.re, y.re))
        if operation is operator.mul:
            return Exact(x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re, x.power + y.power)
        if operation is operator.truediv:
            norm = y.re**2 + y.im**2
            return x * Exact(y.re / norm, -y.im / norm, -y.power)
        if operation is operator.pow:
            if not y.rational or y.re.denominator > 2 or x.bits * abs(y.re) > x.MAX_BITS:
                return None
            if y.re.denominator == 2:
                return sqrt(x) ** y.re.numerator
            n = whole(y)
            return 1 / x**-n if n < 0 else Exact(1) if n == 0 else (x * x) ** (n // 2) * (x if n % 2 else 1)
        if x.power != y.power and x and y:
            return None
        if operation in (operator.add, operator.sub):
            return Exact(operation(x.re, y.re), operation(x.im, y.im), x.power or y.power)
        return None if x.im or y.im else operation(x.re, y.re)

    def __add__(self, other): return self.combine(other, operator.add)
    def __sub__(self, other): return self.combine(other, operator.sub)
    def __mul__(self, other): return self.combine(other, operator.mul)
    def __truediv__(self, other): return self.combine(other, operator.truediv)
    def __pow__(self, other): return self.combine(other, operator.pow)
    def __radd__(self, other): return self.combine(other, operator.add, True)
    def __rsub__(self, other): return self.combine(other, operator.sub, True)
    def __rmul__(self, other): return self.combine(other, operator.mul, True)
    def __rtruediv__(self, other): return self.combine(other, operator.truediv, True)
    def __rpow__(self, other): return self.combine(other, operator.pow, True)
    def __lt__(self, other): return self.combine(other, operator.lt)
    def __le__(self, other): return self.combine(other, operator.le)
    def __gt__(self, other): return self.combine(other, operator.gt)
    def __ge__(self, other): return self.combine(other, operator.ge)
    def __eq__(self, other): return self.key == other.key if isinstance(other, Exact) else self.combine(other, operator.eq)
    def __neg__(self): return Exact(-self.re, -self.im, self.power)
    def __abs__(self): return sqrt(Exact(self.re**2 + self.im**2)) * Exact(1, 0, self.power)
    def __bool__(self): return bool(self.re or self.im)
    def __repr__(self): return str(self.re) if self.rational else str(mp.convert(self))


pi = Exact(1, 0, 1)


i = Exact(0, 1)


class List(tuple):
    """A list that counts from 1, or has the indices given."""

    def __new__(cls, items, indices=None):
        self = super().__new__(cls, map(exact, items))
        self.indices = indices or range(1, len(self) + 1)
        self.key = (self.indices, *(getattr(item, "key", item) for item in self))
        return self

    def place(self, k):
        if whole(k) not in self.indices:
            raise IndexError(f"there is no element {k}: the indices are {list(self.indices)}")
        return self.indices.index(whole(k))

    def __getitem__(self, k):
        return super().__getitem__(self.place(k))


def exact(x):
    """x as the formulas take it. A float counts as the decimal that it prints as."""
    if hasattr(x, "key") or isinstance(x, (bool, mp.mpf, mp.mpc)):
        return x
    if isinstance(x, complex):
        return exact(x.real) + i * exact(x.imag)
    if isinstance(x, (int, Fraction)):
        return Exact(x)
    if hasattr(x, "_mpf_"):
        return mp.mpf(x)
    if hasattr(x, "__iter__") and not isinstance(x, str):
        return List(x)
    return Exact(Fraction(str(x)))


def whole(x):
    x = exact(x)
    if isinstance(x, Exact) and x.rational and x.re.denominator == 1:
        return x.re.numerator
    if isinstance(x, (mp.mpf, mp.mpc)) and mp.isint(x):
        return int(x.real)
    raise ValueError(f"expected an integer, found {x}")


def formula(domain=None):
    """Remembers the values of a formula. Called from outside, it checks the
    domain, and adds bits until two runs agree to the precision of mp."""

    def decorate(body):
        known = {}

        def inner(args, named):
            args, named = List(args), {name: exact(x) for name, x in named.items()}
            key = (mp.prec, args.key, *named, *(getattr(x, "key", x) for x in named.values()))
            if key not in known:
                if len(known) > 100000:
                    known.clear()
                known[key] = exact(body(*args, **named))
            return known[key]

        @functools.wraps(body)
        def call(*args, **named):
            with formula.lock:  # mp's precision is shared by all threads
                if formula.running:
                    return inner(args, named)
                args, named = [argument(x) for x in args], {name: argument(x) for name, x in named.items()}
                formula.running = True
                try:
                    if domain:
                        domain(*args, **named)
                    return converge(lambda: inner(args, named))
                finally:
                    formula.running = False

        return call

    return decorate

formula.running, formula.lock = False, threading.RLock()


def argument(x):
    if isinstance(x, (float, mp.mpf, type(mp.pi))) and abs(x) in (math.pi, +mp.pi):
        return pi if x > 0 else -pi
    return exact(x)


def converge(run):
    """The steps are long, since two runs that both lose a small term agree."""
    old = None
    for extra in converge.steps:
        try:
            with mp.extraprec(extra):
                new = rounded(run())
            if old is not None:
                return settled(old, new, mp.ldexp(1, -extra // 2) if extra == converge.steps[-1] else 0)
        except ZeroDivisionError:
            new = None
        except FloatingPointError:
            pass
        old = new
    raise ArithmeticError(
        "the formula has no value here: it is on a pole, is 0/0 or 0 times infinity, or does not converge. "
        "For a limit, move an argument by Fraction(1, 10**100)"
    )

converge.steps = (64, 512, 2048, 4096)


def rounded(x):
    if isinstance(x, bool):
        return x
    if hasattr(x, "__iter__"):
        return [rounded(item) for item in x]
    if not mp.isfinite(mp.convert(x)):
        raise ZeroDivisionError
    return mp.convert(x)


def settled(old, new, negligible):
    """new to the precision of mp, with 0 for a part that is rounding noise."""
    if isinstance(new, list) and len(old) == len(new):
        return [settled(x, y, negligible) for x, y in zip(old, new)]
    if isinstance(new, bool) and old == new:
        return new
    if isinstance(new, (list, bool)) or abs(old - new) > mp.eps * abs(new) and abs(new) >= negligible:
        raise FloatingPointError
    re, im = (+y if abs(x - y) <= abs(y) / 2 else mp.zero for x, y in ((old.real, new.real), (old.imag, new.imag)))
    return mp.mpc(re, im) if im else re


def require(holds, rule):
    if not holds:
        raise ValueError("the arguments break the rule " + rule)


def is_real(x):
    return im(x) == 0


def subset(items, of):
    return len(items) == len([x for x in of if x in items])


def span(first, last):
    return List(range(whole(first), whole(last) + 1))


def without(items, removed):
    return List(x for x in items if x not in removed)


def family(indices, items):
    return List(items, tuple(map(whole, indices)))


def assignments(indices, options):
    rows = [()]
    for _ in indices:
        rows = [row + (option,) for option in options for row in rows]
    return [family(indices, row) for row in rows]


def sum(terms):
    return functools.reduce(operator.add, terms, Exact(0))


def prod(factors):
    return functools.reduce(operator.mul, factors, Exact(1))


def join(x, y):
    return List([*x, *y])


def sort(items):
    return List(sorted(items))


def replace(items, k, x):
    place = items.place(k)
    return List((x if at == place else item for at, item in enumerate(items)), items.indices)


def mod(k, m):
    return Exact(whole(k) % whole(m))


def is_integer(x: object) -> bool:
    return mp.isint(mp.mpmathify(x))


def even(k):
    return whole(k) % 2 == 0


def odd(k):
    return whole(k) % 2 == 1


def factorial(k):
    if is_integer(k) and k < 0:
        raise ZeroDivisionError
    return Exact(math.factorial(whole(k))) if is_integer(k) else mp.factorial(k)


def binomial(x, k):
    if not is_integer(k):
        return binomial(x, x - k) if is_integer(x - k) else mp.binomial(x, k)
    k = whole(k)
    if k < 0:
        return binomial(x, x - k) if x in span(k, -1) else Exact(0)
    return prod(x - j for j in range(k)) / factorial(k)


def floor(x):
    x = exact(x)
    return Exact(math.floor(x.re), math.floor(x.im)) if isinstance(x, Exact) and not x.power else mp.floor(x)


def re(x):
    return Exact(x.re, 0, x.power) if isinstance(x, Exact) else exact(x.real)


def im(x):
    return Exact(x.im, 0, x.power) if isinstance(x, Exact) else exact(x.imag)


def conj(x):
    if hasattr(x, "rows"):
        return type(x)(map(conj, row) for row in x)
    return re(x) - i * im(x) if im(x) else re(x)


def sqrt(x):
    x = exact(x)
    if isinstance(x, Exact) and x.rational:
        root = Fraction(math.isqrt(abs(x.re.numerator)), math.isqrt(x.re.denominator))
        if root**2 == abs(x.re):
            return Exact(0, root) if x.re < 0 else Exact(root)
    return mp.sqrt(x)


def half_turns(x):
    """x/pi modulo 2 if that is rational, or else None."""
    if isinstance(x, Exact) and x.power == 1 and not x.im:
        return Exact(x.re % 2)


def exp(x):
    if hasattr(x, "rows"):
        return type(x)(mp.expm(mp.matrix([[mp.convert(y) for y in row] for row in x])).tolist())
    return mp.exp(x) if half_turns(x / i) is None else cos(x / i) + i * sin(x / i)


def cos(x):
    return mp.cos(x) if half_turns(x) is None else mp.cospi(half_turns(x))


def sin(x):
    return mp.sin(x) if half_turns(x) is None else mp.sinpi(half_turns(x))


def tan(x):
    return sin(x) / cos(x)


class Matrix:
    """A matrix, beside which a number is a multiple of the identity."""

    def __init__(self, rows):
        self.rows = [[exact(x) for x in row] for row in rows]
        self.key = ("matrix", List(self.rows).key)
        self.size = (len(self.rows), len(self.rows[0]))

    @staticmethod
    def of(x, size=1):
        return x if isinstance(x, Matrix) else Matrix([x if r == c else 0 for c in range(size)] for r in range(size))

    def plain(self):
        return self.rows[0][0] if self.size == (1, 1) else self

    def __add__(self, other):
        if not isinstance(other, Matrix) and other == 0:
            return self
        other = Matrix.of(other, len(self.rows))
        require(self.size == other.size, "that matrices in a sum have one size")
        return Matrix(map(operator.add, x, y) for x, y in zip(self, other))

    def __mul__(self, other):
        if not isinstance(other, Matrix):
            return Matrix([x * other for x in row] for row in self)
        require(self.size[1] == other.size[0], "that matrices in a product fit")
        return Matrix([sum(map(operator.mul, row, column)) for column in zip(*other)] for row in self).plain()

    def __pow__(self, n):
        n = whole(n)
        if n <= 0:
            return inv(self) ** -n if n else Matrix.of(1, len(self.rows))
        return (self * self) ** (n // 2) * (self if n % 2 else 1)

    __radd__, __rmul__ = __add__, __mul__
    def __iter__(self): return iter(self.rows)
    def __neg__(self): return self * -1
    def __sub__(self, other): return self + -other
    def __rsub__(self, other): return -self + other
    def __truediv__(self, other): return self * (1 / exact(other))


def matrix(rows):
    size = max([len(x.rows) for row in rows for x in row if isinstance(x, Matrix)], default=1)
    blocks = [[Matrix.of(x, size) for x in row] for row in rows] or [[Matrix.of(1)]]
    return Matrix([x for part in row for x in part.rows[r]] for row in blocks for r in range(size)).plain()


def identity(size):
    return Matrix.of(1, whole(size)).plain()


def transpose(m):
    return Matrix(zip(*Matrix.of(m))).plain()


def trace(m):
    return sum(row[k] for k, row in enumerate(Matrix.of(m)))


def kron(x, y):
    return Matrix([a * b for a in outer for b in inner] for outer in Matrix.of(x) for inner in Matrix.of(y)).plain()


def entry(m, row, column):
    return List(Matrix.of(m))[row][column]


def block(m, row, column):
    def half(items, k):
        return List([items[: len(items) // 2], items[len(items) // 2 :]])[k]

    return Matrix(half(list(items), column) for items in half(m.rows, row)).plain()


def det(m):
    rows, result = list(Matrix.of(m)), Exact(1)
    while rows:
        k = max(range(len(rows)), key=lambda k: abs(mp.convert(rows[k][0])))
        pivot, *rest = rows.pop(k)
        if not pivot:
            return pivot
        result *= -pivot if k % 2 else pivot
        rows = [[x - first * y / pivot for x, y in zip(row, rest)] for first, *row in rows]
    return result


def prime_powers(n: object) -> dict[int, int]:
    """The exponent of each prime in |n|."""
    rest, powers, divisor = abs(whole(n)), {}, 2
    while rest > 1:
        if divisor * divisor > rest:
            divisor = rest
        while rest % divisor == 0:
            rest, powers[divisor] = rest // divisor, powers.get(divisor, 0) + 1
        divisor += 1
    return powers


def prime_indicator(n: object) -> Exact:
    return Exact(int(prime_powers(n) == {whole(n): 1}))


def totient(n: object) -> Exact:
    return abs(whole(n)) * prod(Exact(Fraction(p - 1, p)) for p in prime_powers(n))


def moebius(n: object) -> Exact:
    return int(whole(n) != 0) * prod(-1 if power == 1 else 0 for power in prime_powers(n).values())


def divisor_sigma(s: object, n: object) -> object:
    return int(whole(n) != 0) * prod(sum(Exact(p**k) ** s for k in range(power + 1)) for p, power in prime_powers(n).items())


def npartitions(n: object) -> Exact:
    n = whole(n)
    counts = [1] + [0] * n
    for part in range(1, n + 1):
        for total in range(part, n + 1):
            counts[total] += counts[total - part]
    return Exact(counts[n] if n >= 0 else 0)


def above_cut(x: object) -> object:
    """A negative number, moved up by far less than its last place. On the cut mpmath may take a principal value."""
    x = mp.convert(x)
    return mp.mpc(x.real, -x.real * mp.eps**2) if not x.imag and x.real < 0 else x


def agm(a: object, b: object) -> object:
    """mpmath takes another branch for some complex a and b."""
    if not a or not b or a == -b:
        return Exact(0)
    z = mp.convert(b / a)
    if not z.imag and z.real < 0:
        return agm((a + b) / 2, sqrt(a * b))
    return a * (1 + z) / 2 * mp.agm(1, 2 * mp.sqrt(z) / (1 + z))


def inv(m: object) -> object:
    rows = [list(row) + list(unit) for row, unit in zip(Matrix.of(m), Matrix.of(1, len(Matrix.of(m).rows)))]
    for k in range(len(rows)):
        best = max(range(k, len(rows)), key=lambda r: abs(mp.convert(rows[r][k])))
        rows[k], rows[best] = rows[best], rows[k]
        pivot = [x / rows[k][k] for x in rows[k]]
        rows = [pivot if r == k else [x - row[k] * y for x, y in zip(row, pivot)] for r, row in enumerate(rows)]
    return Matrix(row[len(rows) :] for row in rows).plain()


inf = mp.inf


def numerically(f: object) -> object:
    """f as mpmath's methods call it. They are too slow for the usual long steps."""
    return lambda x: mp.convert(f(Exact(int(x)) if mp.isint(x) else x))

converge.steps = (64, 192, 448)


def integral(f: object, start: object, end: object) -> object:
    return mp.quad(numerically(f), [mp.convert(start), mp.convert(end)])


def series(f: object, first: object, last: object) -> object:
    return mp.nsum(numerically(f), [mp.convert(first), mp.convert(last)])


def infinite_prod(f: object, first: object, last: object) -> object:
    return mp.nprod(numerically(f), [mp.convert(first), mp.convert(last)])


def diff(f: object, at: object, order: object) -> object:
    return mp.diff(numerically(f), mp.convert(at), whole(order))


def limit(f: object, target: object, side: int) -> object:
    """From above if side is 1, from below if it is -1, and from both if it is 0."""
    target = mp.convert(target)
    if side or mp.isinf(target):
        return mp.limit(numerically(f), target, direction=side or 1)
    above, below = limit(f, target, 1), limit(f, target, -1)
    if abs(above - below) > mp.sqrt(mp.eps) * (1 + abs(above)):
        raise FloatingPointError
    return above
