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


def agm(a: object, b: object) -> object:
    """mpmath takes another branch for some complex a and b."""
    if not a or not b or a == -b:
        return Exact(0)
    z = mp.convert(b / a)
    return a * (1 + z) / 2 * mp.agm(1, 2 * mp.sqrt(z) / (1 + z))
