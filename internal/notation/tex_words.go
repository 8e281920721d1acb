package notation

import (
	"strings"
	"sync"
)

// The vocabulary of LaTeX, apart from its functions, which are in conventions.txt.

const (
	greekLetters = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa varkappa lambda mu nu xi pi varpi rho varrho " +
		"sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega hbar ell"

	// texIgnored only change the look of a formula.
	texIgnored = "! / [ ] ( ) displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag allowbreak displaybreak relax " +
		"strut mathstrut negthinspace negmedspace negthickspace mathop mathord mathbin mathrel mathinner mathopen mathclose boxed ensuremath smash " +
		"lefteqn shoveleft shoveright mathclap cancel bcancel xcancel qedhere qed protect hline small footnotesize large Large normalsize qty quantity"
	texIgnoredWithArgument = "label tag color textcolor colorbox phantom hphantom vphantom vspace cancelto"

	// texStructures are read by the grammar, although a function has their name.
	texStructures = `\sqrt \sum \prod \int \abs \norm \mod \binom \diff \floor \ceil \order \matrix \si`

	// texOperands start an operand, beside the brackets and the accents.
	texOperands = `| \infty \dots \frac \binom \genfrac[ \genfrac\{ \sqrt \abs \norm \floor \ceil \order \underbrace \overbrace \sum \prod \int \lim \dv \partial \eval`

	texAccents = `\hat \tilde \bar \overline \vec \dot \ddot \check \breve \underline \mathbf \mathcal \mathbb \mathfrak`
)

// texSpellings has a line for each meaning: its usual spelling, then the others.
const texSpellings = `
- − –
* \cdot \times \ast \star \* \cdotp \centerdot × · ⋅ ∗
/ \slash
\div ÷
\pm ±
\mp ∓
<= \le \leq \leqslant \leqq ≤ ⩽
>= \ge \geq \geqslant \geqq ≥ ⩾
< \lt
> \gt
!= \ne \neq ≠
:= \coloneqq \coloneq \triangleq \defeq \eqqcolon \doteq ≔
\equiv ≡
\approx \simeq \approxeq \cong \thickapprox ≈ ≃
\sim \propto \asymp ∼ ∝
\to \rightarrow \longrightarrow \mapsto →
\downarrow \searrow
\uparrow \nearrow
\in ∈
\dots \cdots \ldots \dotsb \dotsc \dotsm \dotso \hdots … ⋯
\infty ∞
\sum ∑ \Sum
\prod ∏
\int \intop ∫
\sqrt √
\partial ∂
\circ °
' ′ ’ \prime
\{ \lbrace
\} \rbrace
[ \lbrack
] \rbrack
| \vert \mid
<| \lvert \lVert
>| \rvert \rVert
\| \Vert
\frac \dfrac \tfrac \cfrac \ifrac \nicefrac \sfrac \flatfrac
\binom \dbinom \tbinom
\hat \widehat
\tilde \widetilde
\vec \overrightarrow \va
\mathbf \bm \boldsymbol \pmb \vb \textbf
\mathcal \mathscr \cal
\mathbb \mathds \mathbbm \Bbb
\dv \pdv \derivative \partialderivative \odv \deriv \pderiv
\d \dd \dif \diff \ud \rmd \differential
\mod \bmod
\Gamma \varGamma Γ
\hbar \hslash ħ ℏ
\ell ℓ
\alpha α
\beta β
\gamma γ
\delta δ
\epsilon ϵ ε
\zeta ζ
\eta η
\theta θ
\kappa κ
\lambda λ
\mu μ µ
\nu ν
\xi ξ
\pi π \uppi
\rho ρ
\sigma σ
\tau τ
\phi ϕ φ
\chi χ
\psi ψ
\omega ω
\Delta Δ
\Theta Θ
\Lambda Λ
\Phi Φ
\Psi Ψ
\Omega Ω
`

var texAliases = sync.OnceValue(func() map[string]string {
	aliases := map[string]string{}
	for line := range strings.Lines(texSpellings) {
		spellings := strings.Fields(line)
		for _, spelling := range spellings {
			aliases[spelling] = spellings[0]
		}
	}
	return aliases
})

// superscriptDigit returns the digit or the minus that c raises, or "".
func superscriptDigit(c rune) string {
	for k, raised := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻") {
		if c == raised {
			return "0123456789-"[k : k+1]
		}
	}
	return ""
}

// notUnderstood names the construct that a command stands for.
func notUnderstood(command string) string {
	for _, row := range [][2]string{
		{`\oint \oiint`, "an integral along a closed path"},
		{`\iint \iiint`, "an integral over a region"},
		{`\nabla \grad \curl \laplacian \Box`, "a derivative of a field"},
		{`\ket \bra \braket \expval \ev \mel \ketbra`, "a state of quantum mechanics"},
		{`\otimes \oplus \wedge \circ`, "an operation on more than numbers"},
		{`\cup \cap \subset \subseteq \setminus \emptyset \bigcup \bigcap \in \notin`, "a statement about sets"},
		{`\implies \Rightarrow \iff \Leftrightarrow \Longrightarrow \therefore \forall \exists`, "a step of logic"},
		{`\ll \gg \lesssim \gtrsim`, "a comparison without a precise meaning"},
		{`\xrightarrow \xlongequal`, "a decorated sign"},
		{`\sup \inf \limsup \liminf`, "a bound over a set"},
		{`\vdots \ddots`, "a matrix with dots"},
		{`\dagger \dag`, "the adjoint of an operator"},
	} {
		if among(command, row[0]) {
			return row[1]
		}
	}
	return ""
}
