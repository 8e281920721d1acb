package proofs

import (
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/subject"
)

// scepticalCases has a claim on each line, its domain with any pinned values, and
// the outcome: a verdict, the evidence with which it holds, "error" for bad
// input, or "unpassed" for anything but a pass.
const scepticalCases = `
# Branch cuts
sqrt(x^2) = x | | refuted
sqrt(x^2) = x | x >= 0 | holds
sqrt(x^2) = abs(x) | x real | holds
sqrt(x)^2 = x | | proved
sqrt(x)*sqrt(y) = sqrt(x*y) | x, y real | refuted
sqrt(x)*sqrt(y) = sqrt(x*y) | x > 0; y real | enclosed
sqrt(a)*sqrt(b)*sqrt(c)*sqrt(d) = sqrt(a*b*c*d) | a > 0; b > 0; c > 0; d > 0 | enclosed
sqrt(1/x) = 1/sqrt(x) | | refuted
conj(sqrt(x)) = sqrt(conj(x)) | | refuted
conj(log(x)) = log(conj(x)) | | refuted
conj(asin(x)) = asin(conj(x)) | | refuted
atan(-x) = -atan(x) | | holds
asinh(-x) = -asinh(x) | | holds
sqrt(1 - x^2) = sqrt(1 - x)*sqrt(1 + x) | | enclosed
acosh(x) = log(x + sqrt(x^2 - 1)) | | refuted
acosh(x) = log(x + sqrt(x - 1)*sqrt(x + 1)) | | enclosed
asin(x) + acos(x) = pi/2 | | holds
cos(asin(x)) = sqrt(1 - x^2) | | proved
tan(atan(x)) = x | | proved
sin(2*acos(x)) = 2*x*sqrt(1 - x^2) | | proved
atan(x) + atan(1/x) = pi/2 | x real | refuted
atan(x) + atan(1/x) = pi/2 | x > 0 | enclosed
atan(x) + atan(y) = atan((x + y)/(1 - x*y)) | x > 0; y > 0 | refuted
asin(sin(x)) = x | -pi/2 <= x <= pi/2 | enclosed
asin(sin(x)) = x | x in (0, 1.58) | refuted
acos(cos(x)) = x | x in (0, 3.1416) | refuted
sqrt(sin(x)^2) = sin(x) | x in (0, 3.15) | refuted
arg(exp(i*x)) = x | x in (-pi, pi] | enclosed
arg(exp(i*x)) = x | x in [-pi, pi) | refuted
sqrt(exp(i*x)) = exp(i*x/2) | -pi <= x <= pi | refuted
sqrt(exp(i*x)) = exp(i*x/2) | x in (-pi, pi) | enclosed
sqrt(2 + sqrt(3)) = (sqrt(6) + sqrt(2))/2 | | enclosed
sqrt(x + 2*sqrt(x - 1)) + sqrt(x - 2*sqrt(x - 1)) = 2 | x in (1, 2) | enclosed
sqrt(x + 2*sqrt(x - 1)) + sqrt(x - 2*sqrt(x - 1)) = 2 | x in (1, 2.001) | refuted
sqrt(-1 + sin(x)^2 + cos(x)^2) = 0 | x real | holds
sqrt(exp(i*x)*exp(-i*x) - 2) = i | x real | undecided
# Laws of logarithms and powers
log(x*y) = log(x) + log(y) | | refuted
log(x*y) = log(x) + log(y) | x > 0 | enclosed
log(exp(x)) = x | | refuted
log(exp(x)) = x | x real | enclosed
exp(log(x)) = x | | proved
log(x^2) = 2*log(x) | x real | refuted
log(1/x) = -log(x) | | refuted
(x^a)^b = x^(a*b) | x > 0 | refuted
(x^a)^b = x^(a*b) | x > 0; a real | enclosed
x^a*x^b = x^(a + b) | | enclosed
(x*y)^a = x^a*y^a | x, y, a real | refuted
(x^3)^(1/3) = x | x real | refuted
(-8)^(1/3) = -2 | | refuted
exp(x)^y = exp(x*y) | | refuted
exp(2*pi*i*x) = 1 | x real | refuted
(-1)^x = exp(i*pi*x) | | enclosed
0^x = 0 | x >= 0 | refuted
# False on a small part of the domain
abs(x - 1000000) = 1000000 - x | x > 0 | refuted
abs(x^4 - 3*x + 2.044) = x^4 - 3*x + 2.044 | x real | refuted
abs(x^4 - 3*x + 2.045) = x^4 - 3*x + 2.045 | x real | holds
sqrt((x^2 - 14.6*x + 53.2899)^2) = x^2 - 14.6*x + 53.2899 | x real | refuted
abs(cos(x) + 0.99999) = cos(x) + 0.99999 | x in (0, 5) | refuted
abs(10^40 - x) = 10^40 - x | x > 0 | refuted
abs(x - exp(-200)) = x - exp(-200) | x > 0 | refuted
(1 if abs(x - pi) > 0.0001 else 0) = 1 | x real | refuted
(1 if (x - 3)^2 + (y - 7)^2 > 0.01 else 0) = 1 | x, y real | refuted
log(exp(x/1000)) = x/1000 | | refuted
floor(x/(x + 1) + 10^-9) = 0 | x > 0 | refuted
# False at a special value
floor(-x) = -floor(x) - 1 | x real | refuted
floor(-x) = -floor(x) - 1 | x in (10.5, 20.5) | refuted
floor(x) + floor(x + 1/2) = floor(2*x) | x real | holds
floor(x + y) = floor(x) + floor(y) | x, y real | refuted
floor(sqrt(x)) = floor(sqrt(floor(x))) | x > 0 | holds
arg(-x) = pi | x >= 0 | refuted
arg(conj(x)) = -arg(x) | | refuted
(1 if x != 7/3 else 0) = 1 | x real | refuted
(1 if x != pi else 0) = 1 | x real | refuted
(1 if x != 2*y else 0) = 1 | x, y real | refuted
abs(x) + abs(y) > 0 | x, y real | refuted
x^2 + y^2 + z^2 > 0 | x, y, z real | refuted
# abs and conj
abs(x)^2 = x^2 | | refuted
abs(x)^2 = x*conj(x) | | holds
abs(x*y) = abs(x)*abs(y) | | enclosed
abs(exp(i*x)) = 1 | | refuted
abs(exp(i*x)) = 1 | x real | enclosed
conj(exp(x)) = exp(conj(x)) | | enclosed
im(exp(i*x) + exp(-i*x)) = 0 | x real | holds
re(x*y) = re(x)*re(y) | | refuted
# Differences below the digits asked for
sin(x)^2 + cos(x)^2 = 1 + 10^-80 | | refuted
exp(x) + 10^-300 = exp(x) | x in (0, 1) | refuted
sqrt(x) + 10^-100 = sqrt(x) | x in (1, 2) | refuted
sqrt(2) + 10^-1000 = sqrt(2) | | refuted
log(x) + 10^-100 = log(x) | x in (2, 3) | refuted
pi + 10^-5000 = pi | | unpassed
sqrt(2)*sqrt(3) = sqrt(6) + 10^-100 | | refuted
tanh(x) = 1 | x > 200 | refuted
sum(exp(-k^2/100) for k in -400..400) = 10*sqrt(pi) | | refuted
sum(exp(-k^2/25) for k in -200..200) = 5*sqrt(pi) | | refuted
4*atan(1/5) - atan(1/239) = pi/4 | | enclosed
# Huge and tiny values
exp(-10000) = 0 | | refuted
exp(-10000) = exp(-10001) | | refuted
10^90000 + 1 = 10^90000 | | unpassed
x + 2305843009213693951 = x | | refuted
exp(x + 50000) = exp(x)*exp(50000) | x real | holds
exp(exp(x))^2 = exp(2*exp(x)) | x real | enclosed
sin(10^30*x)^2 + cos(10^30*x)^2 = 1 | x real | holds
cosh(x)^2 - sinh(x)^2 = 1 | | proved
cosh(x/3)^2 - sinh(x/3)^2 = 1 | x real | holds
log(cosh(x) - sinh(x)) = -x | x real | enclosed
log(1 + exp(x)) - x = log(1 + exp(-x)) | x real | enclosed
tanh(atanh(x)) = x | | proved
atanh(tanh(x)) = x | x real | enclosed
sin(x^2)^2 + cos(x^2)^2 = 1 | | holds
exp(x*y)*exp(-x*y) = 1 | | holds
# Zero over zero
x/x = 1 | | proved
(x^2 - 1)/(x - 1) = x + 1 | | proved
(sin(x)^2 + cos(x)^2 - 1)/(sin(x)^2 + cos(x)^2 - 1) = 1 | x real | unpassed
0/0 = 1 | | unpassed
tan(pi/2) = tan(pi/2) | | unpassed
1/(log(6) - log(2) - log(3)) = 1/(log(6) - log(2) - log(3)) | | unpassed
1/(sqrt(x^2) - x) = 1/(sqrt(x^2) - x) | x > 0 | unpassed
0*log(0) = 0 | | unpassed
sin(pi) = 0 | | proved
log(6) - log(2) - log(3) = 0 | | enclosed
# Inequalities
x^2 >= 0 | x real | holds
x^2 > 0 | x real | refuted
exp(x) >= 1 + x | x real | holds
exp(x) > 1 + x | x real | refuted
sin(x) < x | x > 0 | holds
tanh(x) < 1 | x real | holds
abs(x + y) <= abs(x) + abs(y) | | holds
sin(x)^2 + cos(x)^2 <= 1 | x real | holds
sin(x)^2 + cos(x)^2 < 1 | x real | undecided
abs(sin(x)) <= sqrt(sin(x)^2) | x real | holds
(x + y)/2 >= sqrt(x*y) | x > 0; y > 0 | holds
(x + y)/2 > sqrt(x*y) | x > 0; y > 0 | refuted
x^4 - 3*x + 2.044 > 0 | x real | refuted
x^4 - 3*x + 2.045 > 0 | x real | holds
x^x > 0.69221 | x > 0 | refuted
exp(x) > x^2.7183 | x > 0 | refuted
sin(x) < 1 | x real | refuted
cos(x) != 0 | x in (0, 3) | refuted
x^2 != 2 | x real | undecided
x^3 - x != 5 | x real | undecided
x^2 != -1 | x real | holds
log(x) < x^(1/100) | x > 10^10 | refuted
x^2 >= 0 | x in (-inf, inf) | holds
# Poles, peaks and valleys of an inequality
1/(x^2 - 2) > -10^6 | x > 0 | refuted
tan(x) < 10^6 | x in (0, 1.6) | refuted
exp(-1000*(x^2 - 11)^2) < 0.5 | x real | refuted
(x - 3*y)^2 + (y - 1.7)^2 > 0.0001 | x, y real | refuted
(x*y - 3.3)^2 + (x - 2*y)^2 > 0.0001 | x, y real | refuted
(x - 30*y)^2 + (y - 1.7)^2 > 0.0001 | x, y real | refuted
(1 - cos(x))/x^2 < 1/2 | x real | holds
# Standard functions
cot(x) - 2*Cot[2*x] = tan(x) | | proved
sec(x)^2 + csc(x)^2 = 4/sin(2*x)^2 | | proved
coth(x)^2 - csch(x)^2 = sech(x)^2 + tanh(x)^2 | | proved
max(x, y) - min(x, y) = sign(x - y)*(x - y) | x, y real | holds
max(x, y) = max(y, x) | | error
sum(min(j, k) for j in 1..n for k in 1..n) = n*(n + 1)*(2*n + 1)/6 | n in 1..6 | proved
ceil(x) = floor(x) + 1 | x real | refuted
log10(1000*x) = 3 + log10(x) | | holds
atan2(y, x) = atan(y/x) | x > 0; y real | holds
atan2(y, x) = atan(y/x) | x, y real | refuted
# High degrees, at rounded points
prod(1 + x^(2^k) for k in 0..n - 1) = (1 - x^(2^n))/(1 - x) | n in 1..16 | holds
sum((-1)^k*binomial(n, k)*(x + k)^(n - 1) for k in 0..n) = 0 | n in 1..8 | proved
x^n + (10^-80 if n == 5 else 0) = x^n | n in 1..6; x in (1, 2) | refuted
# Integers
sum(k for k in 1..n) = n*(n + 1)/2 | n in 0..300 | proved
sum(k for k in 1..n) = n*(n + 1)/2 | n in -5..5 | refuted
2^n > n^2 | n in 1..100 | refuted
mod(n^5 - n, 30) = 0 | n in 1..1000000000 | exact
floor(2*n/log(2)) = -floor(-2/(2^(1/n) - 1)) | n in 2..1000 | holds
(1 if n != 54321 else 0) = 1 | n in 1..1000000 | refuted
mod(n^2 + 1, 5101) != 0 | n in 2800..20000 | refuted
x*(1 if n != 77 else 2) = x | n in 1..200 | refuted
x*floor(mod(n, 97)/96) = 0 | n in 1..150 | refuted
x*(1 if n*m != 391 else 2) = x | n in 1..30; m in 1..30 | refuted
a^2 + b^2 != c^2 | a in 20..40; b in 20..40; c in 45..60 | refuted
sum(exp(2*pi*i*k*m/n) for k in 1..n) = 0 | n in 2..12; m in 1..12 | refuted
sum(exp(2*pi*i*k^2/n) for k in 1..n) = sqrt(n)*(1 + i^-n)/(1 + i^-1) | n in 1..20 | enclosed
sum(1/sin(pi*k/n)^2 for k in 1..n - 1) = (n^2 - 1)/3 | n in 1..20 | proved
sum(cos(k*x) for k in 1..n) = sin(n*x/2)*cos((n + 1)*x/2)/sin(x/2) | n in 0..8; x real | proved
(-1)^n = cos(pi*n) | n in 1000000000000..1000000000020 | holds
floor(log(10^n)/log(10)) = n | n in 1..5 | proved
x*(2 if n == 3 else 1) = x | n in 1..3; x real; n < 3 or abs(x - 5.5) < 10^-9 | exact
sum(k for k in 1..n) = n*(n + 1)/2 | n in 1..30000 | exact
x*(1 if n*m != 1763 else 2) = x | n in 1..60; m in 1..60 | refuted
sum(1/k for k in 0..n) = 0 | n in 1..5 | error
# Pinned variables
sqrt(x^2) = x | set x = 2 | holds
sqrt(x^2) = x | set x = -2 | refuted
sqrt(x^2) = x | set x = -sqrt(2) | refuted
sqrt(x*y) = sqrt(x)*sqrt(y) | set x = -1 | refuted
x^2 = 2 | set x = sqrt(2) | proved
x^2 = 2 | set x = 1.41421356237309504880168872420969807856967187537694807317667973799 | refuted
x/x = 1 | set x = 0 | error
log(x^2) = 2*log(x) | x > 0; set x = -1 | error
sqrt((x - n)^2) = x - n | n in 1..3; x > 5; set n = 9 | refuted
x*floor(n/50) = 0 | n in 1..3; set n = 50 | refuted
sum(x^k for k in 0..n) = (x^(n + 1) - 1)/(x - 1) | n in 1..3; set n = 1000 | exact
# Lists and matrices
[x, sqrt(x^2)] = [x, x] | | refuted
[x, 10^-80] = [x, 0] | | refuted
[x] = [x, x] | | refuted
det(matrix([[x, 1], [1, x]])) = x^2 - 1 | | proved
det(matrix([[sqrt(x^2) - x, 1], [1, 0]])) = -1 | x real | holds
conj(transpose(matrix([[1, -i*x], [i*x, 0]]))) = matrix([[1, -i*x], [i*x, 0]]) | x real | holds
matrix([[1, x], [0, 1]])^n = matrix([[1, n*x], [0, 1]]) | n in 0..6 | proved
matrix([[10^70, sin(x)], [0, 1]]) = matrix([[10^70, x], [0, 1]]) | x real | refuted
`

// outcomes judges a claim, without the search for repairs, and names the result
// in each way that the table may.
func outcomes(t *testing.T, equation, domain string) []string {
	s, options := Subject{Equation: equation}, Options{Seed: 1, Set: map[string]string{}}
	for clause := range strings.SplitSeq(domain, ";") {
		if pin, isPin := strings.CutPrefix(strings.TrimSpace(clause), "set "); isPin {
			name, value, _ := strings.Cut(pin, " = ")
			options.Set[name] = value
		} else if pin != "" {
			s.Given = append(s.Given, pin)
		}
	}
	library, err := subject.Input(s).Load()
	if err != nil {
		t.Fatal(err)
	}
	r, err := newRun(t.Context(), library, s, options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := r.verdict(library.Statements[0])
	switch {
	case err != nil:
		t.Log(err)
		return []string{"error", "unpassed"}
	case result.Verdict == Holds:
		return []string{string(Holds), string(result.Evidence)}
	}
	t.Log(result.Reason, result.Witness)
	return []string{string(result.Verdict), "unpassed"}
}

func TestScepticalCases(t *testing.T) {
	for line := range strings.Lines(scepticalCases) {
		if strings.TrimSpace(line) == "" || strings.HasPrefix(line, "#") {
			continue
		}
		fields := strings.Split(line, "|")
		t.Run(strings.TrimSpace(line), func(t *testing.T) {
			if got, want := outcomes(t, fields[0], fields[1]), strings.TrimSpace(fields[2]); !slices.Contains(got, want) {
				t.Errorf("got %v, want %s", got, want)
			}
		})
	}
}

func TestSizesPastTheRangeAreExhaustiveOnlyIfEveryChoiceWasTried(t *testing.T) {
	for beyond, want := range map[string]bool{"3..4": true, "3..9": false} {
		s := Subject{Equation: "k*x = x*k", Given: []string{"n in 1..2 beyond " + beyond, "k in 1..n"}}
		certificate, err := Run(t.Context(), s, Options{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		if got := certificate.Results[0].Exhaustive; got != want {
			t.Errorf("beyond %s: exhaustive is %v", beyond, got)
		}
	}
}
