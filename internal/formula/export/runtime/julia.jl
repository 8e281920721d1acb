# A Num is value * pi^power. The value is a complex rational, so that 1/2 is no
# float and momenta can be compared, or else a complex BigFloat with power 0.
struct Num
    value::Union{Complex{Rational{BigInt}},Complex{BigFloat}}
    power::Int
    Num(value, power) = new(value, iszero(value) ? 0 : power)
end
isexact(x::Num) = x.value isa Complex{Rational{BigInt}}
# A zero has no sign here, since that would choose the side of a cut.
unsigned_zero(x) = iszero(x) ? zero(x) : x
inexact(z) = Num(Complex{BigFloat}(unsigned_zero(real(z)), unsigned_zero(imag(z))), 0)
big_value(x::Num) = Complex{BigFloat}(x.value) * BigFloat(Base.pi)^x.power
alike(x::Num, y::Num) = isexact(x) && isexact(y) && (x.power == y.power || iszero(x.value) || iszero(y.value))
function ordered(x::Num)
    iszero(imag(x.value)) || throw(DomainError(big_value(x), "not a real number"))
    real(x.value)
end
Base.:+(x::Num, y::Num) = alike(x, y) ? Num(x.value + y.value, iszero(x.value) ? y.power : x.power) : inexact(big_value(x) + big_value(y))
Base.:*(x::Num, y::Num) = isexact(x) && isexact(y) ? Num(x.value * y.value, x.power + y.power) : inexact(big_value(x) * big_value(y))
Base.:-(x::Num) = x * exact(-1)
Base.:-(x::Num, y::Num) = x + (-y)
Base.inv(x::Num) = iszero(x.value) ? throw(DivideError()) : isexact(x) ? Num(Base.conj(x.value) / abs2(x.value), -x.power) : inexact(inv(x.value))
Base.:/(x::Num, y::Num) = x * inv(y)
function Base.:^(x::Num, y::Num)
    if y.power == 0 && isinteger(y.value)
        n = whole(y)
        return n < 0 ? inv(x)^(-y) : n == 0 ? exact(1) : n == 1 ? x : (x * x)^exact(div(n, 2)) * x^exact(rem(n, 2))
    end
    y.power == 0 && isinteger(2 * y.value) && return sqrt(x)^(y + y)
    iszero(x.value) && real(y.value) > 0 ? x : exp(y * log(x))
end
Base.:(==)(x::Num, y::Num) = iszero((x - y).value)
Base.:<(x::Num, y::Num) = ordered(x - y) < 0
Base.:<=(x::Num, y::Num) = ordered(x - y) <= 0
for operation in (:+, :-, :*, :/, :^, :(==), :<, :<=)
    @eval Base.$operation(x::Num, y::Integer) = Base.$operation(x, exact(y))
    @eval Base.$operation(x::Integer, y::Num) = Base.$operation(exact(x), y)
end


# A List counts from 1, or has the indices given.
struct List
    items::Vector{Any}
    indices::Vector{Int}
end
function List(items)
    converted = Any[exact(x) for x in items]
    List(converted, collect(1:length(converted)))
end
function place(list::List, k)
    at = findfirst(isequal(whole(k)), list.indices)
    at === nothing ? throw(BoundsError(list.indices, whole(k))) : at
end
Base.getindex(list::List, k) = list.items[place(list, k)]
Base.iterate(list::List, state...) = iterate(list.items, state...)
Base.length(list::List) = length(list.items)
Base.:(==)(x::List, y::List) = x.items == y.items


# x as the formulas take it. A Float64 counts as the decimal that it prints as.
exact(x::Union{Num,List}) = x
exact(x::Bool) = x
exact(x::Union{Integer,Rational}) = Num(Complex{Rational{BigInt}}(x), 0)
exact(x::BigFloat) = inexact(x)
exact(x::AbstractFloat) = exact(string(Float64(x)))
exact(::Irrational{:π}) = Num(Complex{Rational{BigInt}}(1), 1)
exact(x::Complex) = exact(1 * real(x)) + Num(Complex{Rational{BigInt}}(0, 1), 0) * exact(1 * imag(x))
exact(x::Union{AbstractVector,Tuple}) = List(x)
function exact(x::AbstractString)
    occursin('/', x) && return foldl(/, map(exact, split(x, '/')))
    mantissa, scale = split(lowercase(strip(x)) * "e0", 'e')
    units, decimals = split(mantissa * ".", '.')
    exact(parse(BigInt, units * decimals; base = 10)) * exact(10)^exact(parse(Int, scale) - length(decimals))
end


const pi = exact(Base.pi)


const i = exact(Complex(0, 1))


function whole(x)
    x = exact(x)
    x.power == 0 && isinteger(x.value) ? BigInt(real(x.value)) : throw(DomainError(big_value(x), "expected an integer"))
end


# formula remembers values. Called from outside, it checks the domain, and adds
# bits until two runs agree to the precision of BigFloat.
# One call runs at a time, since threads share that precision and these values.
function formula(body, name, domain, args...)
    args = map(exact, args)
    remembered() = get!(() -> exact(body(args...)), known, (name, precision(BigFloat), map(memo_key, args)))
    Base.lock(busy) do
        running[] && return remembered()
        running[] = true
        try
            domain === nothing || domain(args...)
            return converge(remembered)
        finally
            running[] = false
            empty!(known)
        end
    end
end
const busy = Base.ReentrantLock()
const running = Ref(false)
const known = Dict{Any,Any}()
memo_key(x::Num) = (x.value, x.power)
memo_key(x::List) = (x.indices, map(memo_key, x.items))
memo_key(x::Bool) = x


# The steps are long, since two runs that both lose a small term agree.
function converge(run)
    old = nothing
    for extra in (64, 512, 2048, 4096)
        latest = try
            setprecision(() -> rounded(run()), BigFloat, precision(BigFloat) + extra)
        catch fault
            fault isa DivideError ? nothing : rethrow()
        end
        if old !== nothing && latest !== nothing && agree(old, latest, extra == 4096 ? big(2.0)^-2048 : 0)
            return settled(old, latest)
        end
        old = latest
    end
    error("the formula has no value here: it is on a pole, or is 0/0 or 0 times infinity. For a limit, move an argument by 1//big(10)^100")
end
rounded(x::Bool) = x
rounded(x::List) = map(rounded, x.items)
rounded(x::Num) = isfinite(big_value(x)) ? big_value(x) : throw(DivideError())
agree(x::Bool, y::Bool, negligible) = x == y
agree(x::Vector, y::Vector, negligible) = length(x) == length(y) && all(pair -> agree(pair..., negligible), zip(x, y))
agree(x, y, negligible) = Base.abs(x - y) <= Base.eps(BigFloat) * Base.abs(y) || Base.abs(y) < negligible
# A part that is rounding noise becomes 0.
settled(x::Bool, y::Bool) = y
settled(x::Vector, y::Vector) = map(settled, x, y)
settled(x::BigFloat, y::BigFloat) = Base.abs(x - y) <= Base.abs(y) / 2 ? y + 0 : zero(y)
function settled(x::Complex, y::Complex)
    z = Complex(settled(real(x), real(y)), settled(imag(x), imag(y)))
    isreal(z) ? real(z) : z
end


require(holds, rule) = holds || throw(ArgumentError("the arguments break the rule " * rule))


is_real(x) = im(x) == 0


subset(items, of) = length(items) == count(x -> x in items, of.items)


span(from, to) = List(whole(from):whole(to))


without(items, removed) = List(x for x in items if !(x in removed))


family(indices, items) = List(List(items).items, Int[whole(k) for k in indices])


function assignments(indices, options)
    rows = Any[Any[]]
    for _ in indices
        rows = Any[push!(copy(row), option) for option in options for row in rows]
    end
    [family(indices, row) for row in rows]
end


sum(terms) = foldl(+, terms; init = exact(0))


prod(factors) = foldl(*, factors; init = exact(1))


join(x, y) = List(vcat(x.items, y.items))


sort(list) = List(Base.sort(list.items; lt = (x, y) -> x < y))


replace(list, k, x) = List(setindex!(copy(list.items), exact(x), place(list, k)), list.indices)


mod(k, m) = exact(Base.mod(whole(k), whole(m)))


is_integer(x) = exact(x).power == 0 && isinteger(exact(x).value)


even(k) = iseven(whole(k))


odd(k) = isodd(whole(k))


factorial(k) = exact(Base.factorial(whole(k)))


function binomial(x, k)
    k < 0 && return x in span(k, -1) ? binomial(x, x - k) : exact(0)
    prod(x - j for j in span(0, k - 1)) / factorial(k)
end


function floor(x)
    x = exact(x)
    z = x.power == 0 ? x.value : big_value(x)
    exact(Complex(Base.floor(BigInt, real(z)), Base.floor(BigInt, imag(z))))
end


re(x) = Num(Complex(real(exact(x).value)), exact(x).power)


im(x) = Num(Complex(imag(exact(x).value)), exact(x).power)


conj(x) = re(x) - i * im(x)


abs(x) = im(x) != 0 ? sqrt(re(x)^2 + im(x)^2) : re(x) < 0 ? -re(x) : re(x)


arg(x) = im(log(x))


function sqrt(x)
    x = exact(x)
    if isexact(x) && x.power == 0 && isreal(x.value)
        square = Base.abs(real(x.value))
        root = isqrt(numerator(square)) // isqrt(denominator(square))
        root^2 == square && return x < 0 ? i * exact(root) : exact(root)
    end
    inexact(Base.sqrt(inexact(big_value(x)).value))
end


log(x) = x == 0 ? throw(DivideError()) : inexact(Base.log(inexact(big_value(exact(x))).value))


function exp(x)
    x = exact(x)
    x.power == 1 && iszero(real(x.value)) || return inexact(Base.exp(big_value(x)))
    half_turns = BigFloat(Base.mod(imag(x.value), 2))
    inexact(Complex(cospi(half_turns), sinpi(half_turns)))
end


cosh(x) = (exp(x) + exp(-x)) / 2


sinh(x) = re(x) == 0 ? i * im(exp(x)) : inexact(Base.sinh(big_value(exact(x))))


tanh(x) = sinh(x) / cosh(x)


cos(x) = im(x) == 0 ? re(exp(i * x)) : cosh(i * x)


sin(x) = sinh(i * x) / i


tan(x) = sin(x) / cos(x)


# On a cut, the value is the one reached by going anticlockwise round its end.
function asin(x)
    z = inexact(big_value(exact(x))).value
    inexact(Base.asin(isreal(z) && real(z) > 1 ? Base.conj(z) : z))
end


acos(x) = pi / 2 - asin(x)


asinh(x) = i * asin(x / i)


acosh(x) = 2 * log(sqrt((exact(x) + 1) / 2) + sqrt((exact(x) - 1) / 2))


atanh(x) = (log(1 + x) - log(1 - x)) / 2


atan(x) = atanh(i * x) / i
